import { compareText } from "./lists.ts";
import type { Finding, Report, Upcoming } from "./report.ts";

/** A filing's verdicts, worst first. */
export const VERDICTS = ["fail", "coordinate", "incomplete", "pass", "not-covered"] as const;

export type Verdict = (typeof VERDICTS)[number];

/** The order of a register, worst first. A filing with no verdict yet comes before any that passed. */
export const RANKS = ["fail", "coordinate", "incomplete", "failed", "pending", "pass", "not-covered"] as const;
export type Rank = (typeof RANKS)[number];

/** Advice, met or not, never counts: a filing that only advice applies to has had no limit checked. */
export function verdictOf(findings: readonly Pick<Finding, "verdict" | "force">[]): Verdict {
  let worst = VERDICTS.length - 1;
  for (const { verdict, force } of findings)
    if (force !== "advice" && verdict !== "advisory") worst = Math.min(worst, VERDICTS.indexOf(verdict));
  return VERDICTS[worst] as Verdict;
}

/** Orders findings by verdict and then by margin, with advice last. */
export function worstFirst(a: Finding, b: Finding): number {
  return rank(a) - rank(b) || (a.marginDb ?? Number.MAX_VALUE) - (b.marginDb ?? Number.MAX_VALUE);
}

function rank({ verdict, force }: Finding): number {
  if (verdict === "advisory") return VERDICTS.length;
  return force === "advice" ? VERDICTS.length + 1 : VERDICTS.indexOf(verdict);
}

/** The finding that decides the verdict: of those that share it, the one with the least margin. */
export function decidingFinding({ findings }: Pick<Report, "findings">): Finding | undefined {
  let worst: Finding | undefined;
  for (const finding of findings) {
    if (finding.force !== "advice" && (!worst || worstFirst(finding, worst) < 0)) worst = finding;
  }
  return worst;
}

export function isUnmet({ verdict }: Finding): boolean {
  return verdict === "fail" || verdict === "coordinate";
}

/** The first day from which the filing would not pass a limit, with its worst verdict under those that start then. */
export function firstUpcoming({ findings }: Pick<Report, "findings">): Upcoming | undefined {
  return findings
    .flatMap(({ upcoming }) => upcoming ?? [])
    .sort((a, b) => compareText(a.from, b.from) || VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict))[0];
}
