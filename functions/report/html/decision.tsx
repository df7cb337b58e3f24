import type { VNode } from "preact";
import type { Finding } from "../../engine/model/report.ts";
import { clausePhrase } from "../phrases.ts";
import { capitalised } from "../words/field-title.ts";
import { TermLink } from "./terms.tsx";

/** What a report prints of a reviewer's decision. */
export interface ReportedDecision {
  outcome: "approved" | "refused" | "returned";
  decidedBy: string;
  decidedAt: string;
  revision: number;
  stale: boolean;
  reason: string;
  conditions: readonly string[];
  waivers: readonly (Pick<Finding, "rule" | "clause" | "receiverId"> & { reason: string })[];
}

export function decisionPhrase(decision: Pick<ReportedDecision, "outcome" | "decidedBy" | "decidedAt">): string {
  return `${capitalised(decision.outcome)} by ${decision.decidedBy} on ${decision.decidedAt.slice(0, 10)}`;
}

export function DecisionView({ decision }: { decision: ReportedDecision }): VNode {
  const { stale, revision, reason, conditions, waivers } = decision;
  return (
    <section class="decision">
      <h3>Decision</h3>
      <p class="result">
        {stale && "This decision no longer holds, and the filing awaits review. "}
        {`${decisionPhrase(decision)}, for revision ${revision}.`}
      </p>
      <p class="as-written">{reason}</p>
      <ul>
        {conditions.map((condition) => (
          <li class="as-written">Condition: {condition}</li>
        ))}
        {waivers.map((waiver) => (
          <li class="as-written">
            <TermLink id="waiver">Waiver</TermLink> of {clausePhrase(waiver)}: {waiver.reason}
          </li>
        ))}
      </ul>
    </section>
  );
}
