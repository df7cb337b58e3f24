import type { TSchema } from "@sinclair/typebox";
import { DERIVATIONS } from "../functions/engine/derivations/derive.ts";
import { KINDS } from "../functions/engine/model/filings/filing.ts";
import { protectedReceiverSchema } from "../functions/engine/protection/common/receiver.ts";
import { documentSchema } from "../functions/engine/rules/document-schema.ts";
import { studySchema } from "../functions/engine/studies/study.ts";
import { FIELDS } from "../functions/intake/core/fields.ts";
import { type FieldTitle, nameInWords } from "../functions/report/words/field-title.ts";

type Entry = [name: string, title: FieldTitle];

function entryOf(
  name: string,
  { title, type, format, enum: choices, "x-unit": unit }: TSchema,
  makes?: string,
): Entry[] {
  const quoted = type === "boolean" || format === "date" || undefined;
  if (title === undefined) return /[a-z][A-Z]/.test(name) ? [[name, { title: nameInWords(name), quoted: true }]] : [];
  return [[name, { title, unit: unit || undefined, quoted, isChoice: choices && true, makes }]];
}

/** Level by level, so that where two fields share a name, the outer one gives the title. */
function entriesOf(schemas: readonly TSchema[]): Entry[] {
  const members = schemas.flatMap((schema): TSchema[] => schema.oneOf ?? schema.anyOf ?? [schema]);
  const fields = members.flatMap(({ properties = {} }) => Object.entries<TSchema>(properties));
  if (fields.length === 0) return [];
  const inner = entriesOf(fields.map(([, schema]) => schema.items ?? schema));
  return [...fields.flatMap(([name, schema]) => entryOf(name, schema)), ...inner];
}

/** The title of every field that a user can give, for code that must not load the schemas. */
export function fieldTitles(): string {
  const titles = new Map<string, FieldTitle>([
    ["kind", { title: "Kind", isChoice: true }],
    // Each list that has this field titles it for its own time base.
    ["percentTime", { title: "Share of time", unit: "%" }],
  ]);
  const parts = [...FIELDS.values()].filter(({ makes }) => makes !== undefined);
  for (const [name, title] of [
    ...entriesOf(Object.values(KINDS).map(({ schema }) => schema)),
    ...parts.flatMap(({ name, schema, makes }) => entryOf(name, schema, makes)),
    ...entriesOf([protectedReceiverSchema, studySchema]),
    ...entriesOf(DERIVATIONS.map(({ schema }) => schema)),
    // A rule document's notes name its own fields. Its plain words, such as `check`, need no title.
    ...entriesOf([documentSchema]).filter(([name]) => /[A-Z]/.test(name)),
  ]) {
    if (!titles.has(name)) titles.set(name, title);
  }
  const lines = [...titles].map(([name, title]) => `${JSON.stringify(name)}: ${JSON.stringify(title)}`);
  return `{\n${lines.sort().join(",\n")}\n}\n`;
}
