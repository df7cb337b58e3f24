import type { VNode } from "preact";
import type { ListedRule } from "../../lib/views.ts";
import { today } from "../../lib/words.ts";

type Dated = Pick<ListedRule, "status" | "effectiveFrom" | "effectiveUntil" | "inForce">;

/** The day on which a document will come into force, if it has yet to. */
export function startOf({ status, effectiveFrom, inForce }: Dated): string | undefined {
  return !inForce && status === "current" && effectiveFrom && effectiveFrom >= today() ? effectiveFrom : undefined;
}

export function standingPhrase(rule: Dated): string {
  const { status, effectiveFrom: from, effectiveUntil: until, inForce } = rule;
  if (status === "draft") return "Draft";
  if (startOf(rule)) return `Binds from ${from}`;
  if (inForce) return until ? `In force until ${until}` : `In force${from ? ` since ${from}` : ""}`;
  const ended = status === "current" && until ? "Lapsed" : "Superseded";
  return until ? `${ended} on ${until}` : ended;
}

/** Stands out where a date is still to come. */
export function RuleStanding({ rule }: { rule: Dated }): VNode {
  const isChanging = rule.inForce ? rule.effectiveUntil : startOf(rule);
  return <span class={isChanging ? "dated" : rule.inForce ? undefined : "quiet"}>{standingPhrase(rule)}</span>;
}
