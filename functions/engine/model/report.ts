import { type Static, Type } from "@sinclair/typebox";
import { pathSectionSchema } from "./path-section.ts";
import { choice, closed, date, optional } from "./schema/fields.ts";
import { terrainRecordSchema } from "./terrain.ts";
import { VERDICTS } from "./verdict.ts";

const numberOrNull = Type.Union([Type.Number(), Type.Null()]);
const sentences = Type.Array(Type.String());

export const stepSchema = closed({
  label: Type.String(),
  ...optional({ value: Type.Number(), unit: Type.String(), source: Type.String() }),
});
/** One line of a calculation, so that a reader can redo it by hand. */
export type Step = Static<typeof stepSchema>;

const remedySchema = closed({
  summary: Type.String(),
  patch: Type.Optional(
    Type.Record(Type.String(), Type.Unknown(), { description: "A JSON merge patch on the filing. A hint has none." }),
  ),
});
export type Remedy = Static<typeof remedySchema>;

export const forceSchema = choice(
  "Force",
  ["limit", "coordination", "advice"],
  "Whether exceeding it gives fail (the default), coordinate or advisory.",
);
export type Force = Static<typeof forceSchema>;

const turningPointSchema = closed({
  field: Type.String(),
  ...optional({ atMost: Type.Number(), atLeast: Type.Number() }),
});
export type TurningPoint = Static<typeof turningPointSchema>;

export const upcomingSchema = closed(
  { from: date("In force from"), verdict: choice("Verdict", ["fail", "coordinate", "incomplete"]) },
  {
    description: "A limit that does not bind yet, and would not be passed: the day when it will, and the verdict then.",
  },
);
export type Upcoming = Static<typeof upcomingSchema>;

export const findingSchema = closed({
  rule: Type.String(),
  clause: Type.String(),
  summary: Type.String({ description: "What the provision asks." }),
  force: forceSchema,
  verdict: choice("Verdict", ["pass", "fail", "coordinate", "incomplete", "advisory"]),
  value: numberOrNull,
  limit: numberOrNull,
  unit: Type.Union([Type.String(), Type.Null()]),
  marginDb: numberOrNull,
  ...optional({
    message: Type.String({ description: "Why, where the figures alone do not say." }),
    percentTime: Type.Number(),
    receiverId: Type.String(),
    emissionIds: Type.Array(Type.String(), {
      description: "The carriers that it is about, in a filing that lists them.",
    }),
    upcoming: upcomingSchema,
    turningPoints: Type.Array(turningPointSchema, {
      description: "For an absent field, the values at which the limit is met whatever the other absent ones are.",
    }),
    worstCase: Type.Record(Type.String(), Type.Union([Type.Number(), Type.String()])),
    path: pathSectionSchema,
  }),
  steps: Type.Array(stepSchema),
  assumptions: sentences,
  missing: sentences,
  remedies: Type.Array(remedySchema),
});
export type Finding = Static<typeof findingSchema>;

export const reportSchema = closed({
  filingId: Type.String(),
  verdict: choice("Verdict", VERDICTS),
  ruleSetDigest: Type.String(),
  engineVersion: Type.String(),
  findings: Type.Array(findingSchema),
  assumptions: Type.Array(Type.String(), {
    description: "Values supplied from outside the filing, and defaults that ruled a provision out.",
  }),
  notes: sentences,
  // Every new report has these three. They are optional because a stored report may be older.
  asOf: Type.Optional(date("As of", "The day that the filing was judged for, in UTC.")),
  warnings: Type.Optional(
    Type.Array(closed({ field: Type.String(), message: Type.String() }), {
      description: "Values that are allowed but look like slips, and parts of the source file that were not used.",
    }),
  ),
  remedies: Type.Optional(
    Type.Array(remedySchema, {
      description: "Changes that each make the whole filing pass, with changes of design last.",
    }),
  ),
  receivers: Type.Optional(
    Type.Array(closed({ id: Type.String(), digest: Type.String() }), {
      description: "The protected receivers that shared the filing's band, each at the revision that was used.",
    }),
  ),
  terrain: Type.Optional(terrainRecordSchema),
  uncoveredEmissionIds: Type.Optional(
    Type.Array(Type.String(), {
      description:
        "The carriers that no limit applies to, where one applies to others. The verdict says nothing of them.",
    }),
  ),
});
export type Report = Static<typeof reportSchema>;
