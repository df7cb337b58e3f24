import { Type } from "@sinclair/typebox";
import { KINDS } from "../../engine/model/filings/filing.ts";
import { choice, closed, nullable, optional, tagged } from "../../engine/model/schema/fields.ts";
import { VERDICTS } from "../../engine/model/verdict.ts";

// Shapes that more than one group of routes returns.

export const timestamp = Type.String({ description: "ISO 8601, in UTC." });
export const verdictSchema = choice("Verdict", VERDICTS);
export const filingSchema = tagged(
  "kind",
  Object.values(KINDS).map(({ schema }) => schema),
);

export const errorsSchema = Type.Array(
  closed({ field: Type.String(), message: Type.String(), document: Type.Optional(Type.String()) }),
);

export const problemSchema = closed({
  type: Type.String(),
  title: Type.String(),
  status: Type.Integer(),
  detail: Type.String(),
  errors: errorsSchema,
});

export const publicationSchema = closed({
  number: Type.Integer(),
  ruleSetDigest: Type.String(),
  documents: Type.Array(closed({ id: Type.String(), digest: Type.String() })),
  publishedBy: Type.String(),
  publishedAt: timestamp,
  reason: nullable(Type.String()),
  ...optional({
    restores: Type.Integer({ description: "For a roll-back, the revision that came back." }),
    withdrawn: Type.Array(Type.String(), { description: "Documents of a newer release that a deployment took out." }),
    receivers: Type.Array(closed({ id: Type.String(), digest: nullable(Type.String()) }), {
      description: "The protected receivers that it changed. A null digest is a removal.",
    }),
    terrain: closed(
      { changedFiles: Type.Integer(), unusedFiles: Type.Array(Type.String()) },
      { description: "For a change to the tiles or climate maps, with why some of the new files cannot be used." },
    ),
  }),
});

export const flipSchema = closed({
  key: Type.String(),
  id: Type.String(),
  organisation: Type.String(),
  before: nullable(verdictSchema),
  after: verdictSchema,
  marginDb: nullable(Type.Number()),
});
