import type { Filing } from "../engine/model/filings/filing.ts";
import type { Gaps } from "../engine/model/gaps.ts";
import { distinct } from "../engine/model/lists.ts";
import { ROUNDING_ERROR } from "../engine/model/outcome.ts";
import type { Report } from "../engine/model/report.ts";

// Why the rows of a register got no verdict: what to ask its owner for, and which bands no limit covers.

const MAX_TOLD = 6;

export function noGaps(): Gaps {
  return { absentFields: [], notCovered: [] };
}

/** The frequency to two significant figures. */
function bandOf(frequencyMHz: number): { fromMHz: number; toMHz: number } {
  const stepMHz = 10 ** (Math.floor(Math.log10(frequencyMHz)) - 1);
  const steps = Math.floor(frequencyMHz / stepMHz + ROUNDING_ERROR);
  return { fromMHz: Number((steps * stepMHz).toPrecision(2)), toMHz: Number(((steps + 1) * stepMHz).toPrecision(3)) };
}

/** Undefined for a row that has a verdict. */
export function gapsOf({ verdict, findings }: Report, { frequencyMHz }: Filing): Gaps | undefined {
  if (verdict === "not-covered") return { absentFields: [], notCovered: [{ ...bandOf(frequencyMHz), rows: 1 }] };
  if (verdict !== "incomplete") return undefined;
  const open = findings.filter((each) => each.verdict === "incomplete");
  const decides = (field: string): boolean =>
    open.every(
      ({ missing, turningPoints = [] }) =>
        (missing.length === 1 && missing[0] === field) || turningPoints.some((each) => each.field === field),
    );
  const fields = open.reduce((all: string[], { missing }) => distinct(all, missing), []);
  return {
    absentFields: fields.map((field) => ({ field, rows: 1, wouldDecide: Number(decides(field)) })),
    notCovered: [],
  };
}

/** Adds to `total`, and keeps its order. */
export function addGaps(total: Gaps, more: Gaps | undefined): void {
  for (const each of more?.absentFields ?? []) {
    const known = total.absentFields.find(({ field }) => field === each.field);
    if (known) {
      known.rows += each.rows;
      known.wouldDecide += each.wouldDecide;
    } else total.absentFields.push({ ...each });
  }
  for (const each of more?.notCovered ?? []) {
    const known = total.notCovered.find(({ fromMHz }) => fromMHz === each.fromMHz);
    if (known) known.rows += each.rows;
    else total.notCovered.push({ ...each });
  }
  if (!more) return;
  total.absentFields.sort((a, b) => b.wouldDecide - a.wouldDecide || b.rows - a.rows || (a.field < b.field ? -1 : 1));
  total.notCovered.sort((a, b) => a.fromMHz - b.fromMHz);
}

/** Neighbouring bands are joined, and the fullest comes first. */
export function uncoveredBands({ notCovered }: Gaps): Gaps["notCovered"] {
  const joined: Gaps["notCovered"] = [];
  for (const band of notCovered) {
    const last = joined.at(-1);
    if (last?.toMHz === band.fromMHz) Object.assign(last, { toMHz: band.toMHz, rows: last.rows + band.rows });
    else joined.push({ ...band });
  }
  return joined.sort((a, b) => b.rows - a.rows);
}

/** `nameOf` says a field's name as the reader should see it. */
export function gapSentences(gaps: Gaps, nameOf = (field: string): string => field): string[] {
  const fields = gaps.absentFields
    .slice(0, MAX_TOLD)
    .map(
      ({ field, rows, wouldDecide }) =>
        `${nameOf(field)} (${rows} ${rows === 1 ? "lacks" : "lack"} it, and it could decide ${wouldDecide} by itself)`,
    );
  const bands = uncoveredBands(gaps);
  const told = bands.slice(0, MAX_TOLD).map(({ fromMHz, toMHz, rows }) => `${rows} at ${fromMHz}-${toMHz} MHz`);
  const others = bands.slice(MAX_TOLD).reduce((sum, { rows }) => sum + rows, 0);
  return [
    ...(fields.length > 0 ? [`To decide the incomplete rows, ask for: ${fields.join("; ")}.`] : []),
    ...(told.length > 0 ? [`Not covered: ${told.join(", ")}${others > 0 ? `, and ${others} elsewhere` : ""}.`] : []),
  ];
}
