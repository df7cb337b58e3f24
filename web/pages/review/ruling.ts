import { groupBy } from "../../../functions/engine/model/lists.ts";
import type { Finding, Report } from "../../../functions/engine/model/report.ts";
import { findingsToWaive, type Waiver } from "../../../functions/store/waivers.ts";
import type { Decision } from "../../lib/views.ts";

/** The most that the service takes with one decision. */
const MAX_WAIVERS = 100;

/** A decision as it is being written. */
export interface Draft {
  outcome?: Decision["outcome"];
  reason?: string;
  /** One to a line. */
  conditions?: string;
  /** Each reason, by the key of its `NeededWaiver`. */
  waivers?: Record<string, string>;
}

export interface NeededWaiver {
  key: string;
  scope: Omit<Waiver, "reason">;
  findings: Finding[];
}

/** One for each clause and receiver that is not met. Where that would be too many, one covers a clause's receivers. */
export function waiversNeeded(report: Report): NeededWaiver[] {
  const unmet = findingsToWaive(report);
  const grouped = (scopeOf: (finding: Finding) => NeededWaiver["scope"]): NeededWaiver[] =>
    [...groupBy(unmet, (each) => JSON.stringify(scopeOf(each)))].map(([key, findings]) => ({
      key,
      scope: scopeOf(findings[0]),
      findings,
    }));
  const byReceiver = grouped(({ rule, clause, receiverId }) => ({ rule, clause, receiverId }));
  return byReceiver.length <= MAX_WAIVERS ? byReceiver : grouped(({ rule, clause }) => ({ rule, clause }));
}

export const linesOf = (text = ""): string[] =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

/** The request's body. Conditions and waivers that were typed before the outcome was changed are left out. */
export function rulingOf({ outcome, reason, conditions, waivers }: Draft, needed: readonly NeededWaiver[]): object {
  if (outcome !== "approved") return { outcome, reason };
  return {
    outcome,
    reason,
    conditions: linesOf(conditions),
    waivers: needed.map(({ key, scope }) => ({ ...scope, reason: waivers?.[key] })),
  };
}
