import type { TObject, TSchema } from "@sinclair/typebox";
import { bandConditions } from "../../functions/engine/model/documents/applies-to.ts";
import { KINDS } from "../../functions/engine/model/filings/filing.ts";
import { METHODS } from "../../functions/engine/rules/methods.ts";
import { page, sentence, table } from "./markdown.ts";

const ORBIT: TSchema = KINDS["space-station"].schema.properties.orbit;

const code = (text: string): string => `\`${text}\``;
const codeList = (names: readonly string[]): string => names.map(code).join(", ");
const choicesOf = (schema: TSchema): TSchema[] | undefined => schema.anyOf ?? schema.oneOf;

/** No exponents, and thousands marked from 10,000 up. */
const plainNumber = (value: number): string =>
  value.toLocaleString("en", { maximumFractionDigits: 12, useGrouping: Math.abs(value) >= 10_000 });

function rangeOf({ minimum, maximum, "x-unit": unit }: TSchema): string {
  const [low, high] = [minimum, maximum].map(plainNumber);
  return unit === "°" ? `${low}° to ${high}°` : `${low} to ${high} ${unit ?? ""}`.trim();
}

function shapeOf(schema: TSchema): string {
  if (schema.const !== undefined) return code(schema.const);
  if (schema.enum) return codeList(schema.enum);
  const choices = choicesOf(schema);
  if (choices) return choices === choicesOf(ORBIT) ? "an [orbit](#orbits)" : choices.map(shapeOf).join("; or ");
  if (schema.items?.["x-unit"] && schema.minItems === 2 && schema.maxItems === 2)
    return `\`[low, high]\` in ${schema.items["x-unit"]}`;
  if (schema.items) return `list of ${shapeOf(schema.items)}`;
  if (schema.properties) {
    const fields = Object.entries<TSchema>(schema.properties).map(([name, field]) =>
      field.const ? `${name}: "${field.const}"` : name,
    );
    return code(`{${fields.join(", ")}}`);
  }
  if (schema.minimum !== undefined && schema.maximum !== undefined) return rangeOf(schema);
  return schema.format
    ? "YYYY-MM-DD"
    : ({ string: "text", boolean: "true or false" }[schema.type as string] ?? schema.type ?? "any");
}

const nameIn = ({ required = [] }: TSchema, name: string): string =>
  required.includes(name) ? `**${code(name)}**` : code(name);

type Row = [field: string, values: string, meaning: string];

/** `tag` is the field that tells this object from its alternatives, and is left out. */
function fieldRows(schema: TObject, tag: string): Row[] {
  return Object.entries(schema.properties)
    .filter(([name]) => name !== tag)
    .map(([name, field]) => [
      nameIn(schema, name),
      shapeOf(field),
      [field.title && sentence(field.title), field.description].filter(Boolean).join(" "),
    ]);
}

const fieldTable = (rows: readonly Row[]): string =>
  rows.length > 0 ? table(["Field", "Values", "Meaning"], rows) : "";

/** A field that an earlier kind has in the same form is only named. */
function kindSections(): string[] {
  const kinds = Object.entries(KINDS).map(([kind, { schema }]) => ({ kind, rows: fieldRows(schema, "kind") }));
  const kindsWith = (row: Row): string[] =>
    kinds.filter(({ rows }) => rows.some((each) => each.join() === row.join())).map(({ kind }) => kind);
  const isCommon = (row: Row): boolean => kindsWith(row).length === kinds.length;
  const sections = kinds.flatMap(({ kind, rows }) => {
    const firstIn = (owner: string): Row[] => rows.filter((row) => !isCommon(row) && kindsWith(row)[0] === owner);
    const shared = kinds
      .filter((other) => other.kind !== kind && firstIn(other.kind).length > 0)
      .map(
        ({ kind: other }) =>
          `As for [${code(other)}](#${other}): ${firstIn(other)
            .map(([field]) => field)
            .join(", ")}.`,
      );
    return [`## ${code(kind)}`, ...shared, fieldTable(firstIn(kind))];
  });
  return ["## Every kind", fieldTable(kinds[0]?.rows.filter(isCommon) ?? []), ...sections];
}

function orbitTable(): string {
  const rows = (choicesOf(ORBIT) ?? []).map((orbit) => [
    code(orbit.properties.type.const),
    fieldRows(orbit as TObject, "type")
      .map(([field]) => field)
      .join(", "),
  ]);
  return table(["`type`", "Fields"], rows);
}

export function filingFieldsPage(): string {
  return page(
    "Filing fields",
    "Every filing needs `kind` and the fields in bold, except that one with `emissions` needs no `frequencyMHz` of its own. [Filings](../filings.md) says how they are read.",
    ...kindSections(),
    "## Orbits",
    "An orbit is an object with a `type`, and that type's fields.",
    orbitTable(),
  );
}

export function ruleMethodsPage(): string {
  const conditions = Object.entries(KINDS).map(([kind, definition]) => [
    code(kind),
    codeList(Object.keys(definition.conditions)),
  ]);
  const methods = METHODS.flatMap(({ name, kinds, schema }) => [
    `## ${code(name)}`,
    `${schema.description} For ${kinds.length === Object.keys(KINDS).length ? "any kind" : codeList(kinds)}.`,
    fieldTable(fieldRows(schema, "method")),
  ]);
  return page(
    "Rule methods",
    "The parameters of each `check`, with the required ones in bold. [Writing a rule](../writing-a-rule.md) shows them in use.",
    `Beside \`kind\` and \`bandsMHz\`, \`appliesTo\` takes ${codeList([...Object.keys(bandConditions), "anyOf", "except"])} and these [conditions](../writing-a-rule.md#conditions):`,
    table(["Kind", "Conditions"], conditions),
    ...methods,
  );
}
