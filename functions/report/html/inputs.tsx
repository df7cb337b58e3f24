import type { VNode } from "preact";
import { choiceName, entryName, nameInWords, uncapitalised } from "../words/field-title.ts";
import { Table } from "./table.tsx";

// Shared with the browser, which has the schemas from the API and must not load the engine.

/** What is read of a field's schema. */
export interface Field {
  title?: string;
  "x-unit"?: string;
  const?: unknown;
  enum?: unknown[];
  properties?: Record<string, Field>;
  items?: Field;
  anyOf?: Field[];
  oneOf?: Field[];
}

type Row = [label: string, value: string, path: string];

const MAX_ITEMS = 100;
/** Lists whose entries are too long to share a row. */
const LONG_ENTRIES = ["emissions", "shells", "interferers"];

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

function memberOf({ properties, anyOf, oneOf }: Field, name: string): Field {
  const members = [properties, ...(anyOf ?? oneOf ?? []).map((each) => each.properties)];
  return members.find((each) => each?.[name])?.[name] ?? {};
}

/** As filed, but for the endless decimals of an angle that was given in minutes and seconds: seven are a centimetre. */
function written(value: unknown, field: Field): string {
  if (Array.isArray(value)) {
    const more = value.length > MAX_ITEMS ? [`and ${value.length - MAX_ITEMS} more, not shown`] : [];
    return [...value.slice(0, MAX_ITEMS).map((item) => written(item, field.items ?? {})), ...more].join("; ");
  }
  if (isObject(value)) {
    const named = Object.entries(value).map(([name, each]) => {
      const member = memberOf(field, name);
      return `${uncapitalised(member.title ?? nameInWords(name))} ${written(each, member)}`;
    });
    return `(${named.join(", ")})`;
  }
  const isChoice = [field, ...(field.anyOf ?? [])].some((each) => each.enum ?? each.const);
  if (isChoice || typeof value === "boolean") return choiceName(value);
  const unit = field["x-unit"] ?? "";
  if (unit === "°") return `${Number(Number(value).toFixed(7))}°`;
  return `${value}${unit && `\u00a0${unit}`}`;
}

function entryRows(entries: readonly unknown[], schema: Field, path: string): Row[] {
  const rows = entries
    .slice(0, MAX_ITEMS)
    .map(
      (entry, index): Row => [
        `${entryName(path)} ${index + 1}`,
        written(entry, schema).slice(1, -1),
        `${path}[${index}]`,
      ],
    );
  return entries.length > MAX_ITEMS
    ? [...rows, ["…", `and ${entries.length - MAX_ITEMS} more, not shown`, path]]
    : rows;
}

export function inputRows(record: object, schema: Field, prefix = ""): Row[] {
  return Object.entries(record).flatMap(([name, value]): Row[] => {
    const field = memberOf(schema, name);
    // Beside a list of carriers, the frequency is only a copy of the first one's.
    if (value === undefined || (name === "frequencyMHz" && (record as { emissions?: unknown }).emissions)) return [];
    if (isObject(value) && !Array.isArray(value)) return inputRows(value, field, `${prefix}${name}.`);
    if (LONG_ENTRIES.includes(name) && Array.isArray(value)) return entryRows(value, field.items ?? {}, name);
    const label = field.title ?? nameInWords(name);
    return [
      [
        prefix ? `${schema.title ?? nameInWords(prefix.split(".").at(-2) ?? "")}: ${uncapitalised(label)}` : label,
        written(value, field),
        prefix + name,
      ],
    ];
  });
}

export function Inputs({ filing, schema }: { filing: Record<string, unknown>; schema: Field }): VNode {
  const { kind, id, ...fields } = filing;
  return <Table heads={["Quantity", "As filed"]} rows={inputRows(fields, schema).map((row) => row.slice(0, 2))} />;
}
