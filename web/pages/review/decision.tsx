import type { VNode } from "preact";
import { clausePhrase } from "../../../functions/report/phrases.ts";
import type { DecisionState, StaleCause } from "../../../functions/store/decisions.ts";
import { useOwns } from "../../lib/context.ts";
import type { Decision, ListedDecision, StoredFiling } from "../../lib/views.ts";
import { inWords, timeName } from "../../lib/words.ts";

export const DECISION_NAMES: Record<DecisionState, string> = {
  none: "Not decided",
  approved: "Approved",
  returned: "Returned",
  refused: "Refused",
  stale: "Stale",
};

export const STALE_REASONS: Record<StaleCause, string> = {
  amended: "The filing has been amended since.",
  withdrawn: "The filing has been withdrawn since.",
  answered: "The filer has answered.",
  "verdict-changed": "A recheck has changed the verdict since.",
  "finding-changed": "A recheck has found something new that is not met, or less margin on a waived finding.",
};

const STALE_NAMES: Record<Decision["outcome"], string> = {
  approved: "Stale approval",
  returned: "Stale return",
  refused: "Stale refusal",
};

/** A stale approval must not read as an approval. */
export function DecisionBadge({ decision: { outcome, staleBecause } }: { decision: ListedDecision }): VNode {
  if (!staleBecause) return <span class={`decision decision-${outcome}`}>{DECISION_NAMES[outcome]}</span>;
  return (
    <span class="decision decision-stale" title={STALE_REASONS[staleBecause]}>
      {staleBecause === "answered" ? "Answered" : STALE_NAMES[outcome]}
    </span>
  );
}

/** Who decided, when, and on what. */
export function bylineOf({ decidedBy, decidedAt, revision, verdict }: Decision): string {
  return `${decidedBy} · ${timeName(decidedAt)} · on revision ${revision}, whose verdict was ${inWords(verdict).toLowerCase()}`;
}

export function DecisionTerms({ decision: { reason, conditions, waivers } }: { decision: Decision }): VNode {
  return (
    <>
      <p class="prose">{reason}</p>
      {conditions.length + waivers.length > 0 && (
        <ul class="decision-terms">
          {conditions.map((condition) => (
            <li class="prose">
              <b>Condition:</b> {condition}
            </li>
          ))}
          {waivers.map((waiver) => (
            <li class="prose">
              <b>Waiver of {clausePhrase(waiver)}:</b> {waiver.reason}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

/** The filing's latest decision: whether it still holds, and what the reader can do about it. */
export function StandingDecision({ stored, decision }: { stored: StoredFiling; decision: Decision }): VNode {
  const { outcome, staleBecause } = decision;
  const owns = useOwns(stored.organisation);
  return (
    <div>
      <p role="status">
        <DecisionBadge decision={decision} />{" "}
        {staleBecause ? (
          <b>
            {STALE_REASONS[staleBecause]} {stored.awaitingReview && "It awaits review again."}
          </b>
        ) : (
          <span class="quiet">{bylineOf(decision)}</span>
        )}
      </p>
      {staleBecause && (
        <p class="quiet">
          It was {outcome} by {bylineOf(decision)}.
        </p>
      )}
      {!staleBecause && <DecisionTerms decision={decision} />}
      {!staleBecause && stored.status !== "checked" && (
        <p class="notice">The filing has no current report, so it is not yet known whether this decision holds.</p>
      )}
      {!staleBecause && outcome === "returned" && owns && (
        <p class="notice">
          This was returned to you. Amend it, or answer in a comment below, to send it back for review.
        </p>
      )}
    </div>
  );
}
