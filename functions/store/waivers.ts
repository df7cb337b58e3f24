import type { Finding, Report } from "../engine/model/report.ts";

// Which findings an approval must waive, and how long a waiver holds. Shared with the browser.

/** A margin that moves by less than this reads the same in a report. */
const UNSEEN_CHANGE_DB = 0.005;

export interface Waiver extends Pick<Finding, "rule" | "clause" | "receiverId"> {
  reason: string;
}

export type WaivedFinding = Pick<
  Finding,
  "rule" | "clause" | "receiverId" | "percentTime" | "verdict" | "marginDb" | "value" | "limit"
>;

/** Advice holds nothing up. */
export function findingsToWaive({ findings }: Report): Finding[] {
  return findings.filter(({ verdict, force }) => force !== "advice" && verdict !== "pass");
}

export function asWaived(finding: Finding): WaivedFinding {
  const { rule, clause, receiverId, percentTime, verdict, marginDb, value, limit } = finding;
  return { rule, clause, receiverId, percentTime, verdict, marginDb, value, limit };
}

/** A waiver holds for the finding that the reviewer saw, and for the same one with more margin. */
export function isNoWorse(now: Finding, waived: WaivedFinding): boolean {
  const isSame = (...names: (keyof WaivedFinding)[]): boolean => names.every((name) => now[name] === waived[name]);
  if (!isSame("rule", "clause", "receiverId", "percentTime", "verdict")) return false;
  return now.marginDb === null || waived.marginDb === null
    ? isSame("marginDb", "value", "limit")
    : now.marginDb > waived.marginDb - UNSEEN_CHANGE_DB;
}
