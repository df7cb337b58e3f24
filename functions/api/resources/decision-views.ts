import { Type } from "@sinclair/typebox";
import { choice, closed, nullable, optional, text } from "../../engine/model/schema/fields.ts";
import { type Decision, OUTCOMES, STALE_CAUSES } from "../../store/decisions.ts";
import type { Summary } from "../../store/filing-item.ts";
import { unpack } from "../../store/packed.ts";
import type { FilingRecord } from "../../store/records.ts";
import type { Services } from "../../store/services.ts";
import { timestamp, verdictSchema } from "./schemas.ts";

/** Text that a person writes for the record. It is kept exactly as it is given. */
export function prose(title: string, maxLength: number): ReturnType<typeof text> {
  return { ...text(title, maxLength, "Give some text, and not only spaces."), pattern: "\\S" };
}

export const outcomeSchema = choice("Outcome", OUTCOMES);
export const waiverSchema = closed({
  rule: text("Rule", 100),
  clause: text("Clause", 300),
  ...optional({
    receiverId: text("Receiver", 1000, "Without it, the waiver covers the clause for every receiver in the report."),
  }),
  reason: prose("Reason", 2000),
});

const listedFields = {
  number: Type.Integer({ description: "Its place among the filing's decisions, from 1." }),
  outcome: outcomeSchema,
  stale: Type.Boolean({ description: "Whether it has stopped holding. A stale approval is no approval." }),
  staleBecause: nullable(choice("Stale because", STALE_CAUSES)),
  decidedBy: Type.String(),
  decidedAt: timestamp,
  revision: Type.Integer({ description: "With reportNumber and verdict, what the reviewer saw." }),
  reportNumber: Type.Integer(),
  verdict: verdictSchema,
};
export const listedDecisionSchema = closed(listedFields);
export const decisionSchema = closed({
  ...listedFields,
  reason: Type.String(),
  conditions: Type.Array(Type.String()),
  waivers: Type.Array(waiverSchema),
});

type Viewed<D> = Omit<D, "staleBecause"> & { stale: boolean; staleBecause: (typeof STALE_CAUSES)[number] | null };

export function listedDecisionView<D extends NonNullable<Summary["decision"]>>(decision: D): Viewed<D> {
  return { ...decision, stale: decision.staleBecause !== undefined, staleBecause: decision.staleBecause ?? null };
}

export async function decisionView(
  services: Services,
  { number, body, staleBecause }: FilingRecord,
): Promise<Viewed<Omit<Decision, "waived">>> {
  const { waived: _waived, ...decision } = await unpack<Decision>(services, body);
  return listedDecisionView({ number, ...decision, staleBecause });
}
