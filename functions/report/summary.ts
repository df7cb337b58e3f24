import type { Gaps } from "../engine/model/gaps.ts";
import { VERDICTS, type Verdict } from "../engine/model/verdict.ts";
import { gapSentences, noGaps } from "./gaps.ts";

/** `rows` is always `reports` plus `rejected` plus `filtered`. */
export interface Summary {
  rows: number;
  reports: number;
  rejected: number;
  filtered: number;
  warnings: number;
  verdicts: Record<Verdict, number>;
  gaps: Gaps;
  ruleSetDigest: string;
  engineVersion: string;
  /** The day that the filings were judged for. */
  asOf?: string | undefined;
}

export function noVerdicts(): Summary["verdicts"] {
  return { fail: 0, coordinate: 0, incomplete: 0, pass: 0, "not-covered": 0 };
}

export function emptySummary(ruleSetDigest: string, engineVersion: string, asOf?: string): Summary {
  return {
    rows: 0,
    reports: 0,
    rejected: 0,
    filtered: 0,
    warnings: 0,
    verdicts: noVerdicts(),
    gaps: noGaps(),
    ruleSetDigest,
    engineVersion,
    asOf,
  };
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function summaryLines(summary: Summary, nameOf?: (field: string) => string): string[] {
  const { rows, reports, rejected, filtered, warnings, verdicts } = summary;
  const shares = VERDICTS.filter((verdict) => verdicts[verdict] > 0).map(
    (verdict) => `${verdicts[verdict]} ${verdict.replace("-", " ")}`,
  );
  const checked = `${reports} checked${reports > 0 ? ` (${shares.join(", ")})` : ""}`;
  return [
    `${counted(rows, "row")}: ${checked}, ${rejected} refused, ${filtered} filtered out.${warnings > 0 ? ` ${counted(warnings, "warning")}.` : ""}`,
    ...(reports > 1 ? gapSentences(summary.gaps, nameOf) : []),
    `Rule set ${summary.ruleSetDigest}, engine ${summary.engineVersion}.${summary.asOf ? ` Judged for ${summary.asOf}.` : ""}`,
  ];
}
