import { type Static, Type } from "@sinclair/typebox";
import { flightDurationS, noiseTemperatureK } from "../filings/interference-assessment.ts";
import { choice, closed, optional, quantity, text } from "../schema/fields.ts";
import type { AppliesTo } from "./applies-to.ts";
import type { Provision, RuleDocument } from "./document.ts";

export const typeName = Type.String({
  title: "Name",
  pattern: "^[a-z0-9][a-z0-9-]{0,99}$",
  description: "Use small letters, digits and hyphens.",
});

const receiverType = closed({
  name: typeName,
  title: text("Title", 300),
  location: choice("Location", ["ground", "air", "orbit"]),
  ...optional({ antennaGainDbi: quantity("Antenna gain", "dBi", -50, 85), noiseTemperatureK, flightDurationS }),
});
export type ReceiverType = Static<typeof receiverType>;

export const receiverTypesSchema = Type.Array(receiverType, {
  minItems: 1,
  maxItems: 1000,
  description: "The kinds of receiver that criteria protect. Their figures are defaults for a filing that gives none.",
});

/** Each type by name, with the document that defines it. */
export type ReceiverTypes = ReadonlyMap<string, ReceiverType & { document: RuleDocument }>;

/** Two editions may define the same type: one that is in force then prevails, and otherwise the later in the list. */
export function receiverTypesIn(
  documents: readonly RuleDocument[],
  isInForce = ({ status }: RuleDocument): boolean => status === "current",
): ReceiverTypes {
  const inForceLast = documents.toSorted((a, b) => Number(isInForce(a)) - Number(isInForce(b)));
  return new Map(
    inForceLast.flatMap((document) => (document.receiverTypes ?? []).map((type) => [type.name, { ...type, document }])),
  );
}

export function typesNamedBy(appliesTo: AppliesTo): string[] {
  return [appliesTo, ...(appliesTo.anyOf ?? [])].flatMap(({ receiverType }) => (receiverType ?? []) as string[]);
}

/** The types that a provision names, as its own document defines them or else as the set does. */
export function typesFor({ appliesTo }: Provision, document: RuleDocument, known: ReceiverTypes): ReceiverTypes {
  const named = typesNamedBy(appliesTo);
  if (named.length === 0) return new Map();
  const own = receiverTypesIn([document]);
  return new Map(
    named.flatMap((name) => {
      const type = own.get(name) ?? known.get(name);
      return type ? [[name, type] as const] : [];
    }),
  );
}
