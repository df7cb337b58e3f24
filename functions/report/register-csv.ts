import { formatNumber } from "../engine/model/format.ts";
import { RANKS, type Verdict } from "../engine/model/verdict.ts";
import { csvText, marginCell } from "./csv.ts";

/** What is printed of an item of the service's list of filings. */
export interface RegisterRow {
  id: string;
  organisation: string;
  status: string;
  verdict: Verdict | null;
  marginDb: number | null;
  rule: string | null;
  clause: string | null;
  kind: string;
  frequencyMHz: number;
  bandwidthMHz: number | null;
  latitudeDeg: number | null;
  longitudeDeg: number | null;
  revision: number;
  updatedAt: string;
  decision?: { outcome: string; stale: boolean; decidedBy: string; decidedAt: string } | null;
  upcoming?: { from: string; verdict: string } | null;
  warningCount?: number;
}

/** Six decimals are a hertz, and a tenth of a metre. */
const figure = (value: number | null): string => (value === null ? "" : formatNumber(value, 6));

const COLUMNS: Record<string, (row: RegisterRow) => string> = {
  id: (row) => csvText(row.id),
  organisation: (row) => csvText(row.organisation),
  status: (row) => row.status,
  verdict: (row) => row.verdict ?? "",
  marginDb: (row) => marginCell(row.marginDb),
  rule: (row) => csvText(row.rule),
  clause: (row) => csvText(row.clause),
  kind: (row) => row.kind,
  frequencyMHz: (row) => figure(row.frequencyMHz),
  bandwidthMHz: (row) => figure(row.bandwidthMHz),
  latitudeDeg: (row) => figure(row.latitudeDeg),
  longitudeDeg: (row) => figure(row.longitudeDeg),
  revision: (row) => String(row.revision),
  updatedAt: (row) => row.updatedAt,
  // A stale approval must not read as an approval.
  decision: ({ decision }) => (decision?.stale ? "stale" : (decision?.outcome ?? "")),
  decidedBy: ({ decision }) => csvText(decision?.decidedBy),
  decidedAt: ({ decision }) => decision?.decidedAt ?? "",
  warningCount: ({ warningCount = 0 }) => String(warningCount),
  upcomingVerdict: ({ upcoming }) => upcoming?.verdict ?? "",
  upcomingFrom: ({ upcoming }) => upcoming?.from ?? "",
};

function worstRowFirst(a: RegisterRow, b: RegisterRow): number {
  const rankOf = ({ verdict, status }: RegisterRow): number =>
    RANKS.indexOf(verdict ?? (status === "failed" ? status : "pending"));
  return rankOf(a) - rankOf(b) || (a.marginDb ?? Number.MAX_VALUE) - (b.marginDb ?? Number.MAX_VALUE);
}

/** The lines of a register's CSV, from rows that are newest first. */
export function registerCsv(rows: readonly RegisterRow[], order: "newest" | "worst"): string[] {
  const cells = Object.values(COLUMNS);
  return [
    `\uFEFF${Object.keys(COLUMNS).join()}\r\n`,
    ...(order === "worst" ? rows.toSorted(worstRowFirst) : rows).map(
      (row) => `${cells.map((cell) => cell(row)).join()}\r\n`,
    ),
  ];
}
