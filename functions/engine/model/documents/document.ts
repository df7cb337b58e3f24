import type { TObject } from "@sinclair/typebox";
import { type Static, Type } from "@sinclair/typebox";
import { forceSchema } from "../report.ts";
import { choice, closed, date, optional, text } from "../schema/fields.ts";
import { appliesToSchema } from "./applies-to.ts";
import { apportionmentsSchema } from "./apportionments.ts";
import { defaultsSchema } from "./defaults.ts";
import { exampleSchema } from "./example-schema.ts";
import { receiverTypesSchema } from "./receiver-types.ts";
import { refractionSchema } from "./refraction.ts";
import { slotsSchema } from "./slots.ts";

export const provisionFields = {
  clause: text("Clause", 200),
  summary: text("Summary", 2000, "What it asks, in your own words."),
  force: Type.Optional(forceSchema),
  caveat: Type.Optional(text("Caveat", 2000, "What is inferred or secondary about it. Each of its findings says so.")),
  appliesTo: appliesToSchema,
};
export type Check = { method: string } & Record<string, unknown>;
export type Provision = Static<TObject<typeof provisionFields>> & { check: Check };

/** All of a document but its provisions, whose schema depends on the engine's methods. */
export const documentFields = {
  $schema: Type.Optional(Type.String()),
  id: Type.String({
    pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,99}$",
    description: "Use letters, digits, dots, hyphens and underscores.",
  }),
  title: text("Title", 500),
  status: choice(
    "Status",
    ["current", "superseded", "draft"],
    "A current document binds within its dates, a superseded one only until its end, and a draft never.",
  ),
  ...optional({
    effectiveFrom: date("In force from"),
    effectiveUntil: date("No longer in force from"),
    supersedes: Type.Array(text("Id", 100), {
      maxItems: 100,
      description: "The earlier editions. They bind until this document's effectiveFrom, and not from then on.",
    }),
    source: text("Source", 2000, "The publication that the figures come from."),
    secondarySource: Type.Boolean({
      description: "The figures were not read from the publication itself. Every finding then says so.",
    }),
    receiverTypes: receiverTypesSchema,
    apportionments: apportionmentsSchema,
    slots: slotsSchema,
    refraction: refractionSchema,
    defaults: defaultsSchema,
    departures: Type.Array(
      closed({ where: text("Where"), printed: text("Printed"), used: text("Used"), why: text("Why") }),
      {
        description: "Where this document does not follow the printed text.",
      },
    ),
    notChecked: Type.Array(closed({ clause: text("Clause", 200), why: text("Why") }), {
      description: "Clauses that have no provision, and why.",
    }),
    examples: Type.Array(exampleSchema, { maxItems: 1000 }),
  }),
};
export type RuleDocument = Static<TObject<typeof documentFields>> & { provisions?: Provision[] };
