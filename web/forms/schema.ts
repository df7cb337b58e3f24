import { choiceName, nameInWords } from "../../functions/report/words/field-title.ts";
import type { Fields } from "../lib/views.ts";

/** The part of JSON Schema that the API's requests use. */
export interface Schema {
  type?: string;
  title?: string;
  description?: string;
  "x-unit"?: string;
  const?: unknown;
  enum?: unknown[];
  format?: string;
  minimum?: number;
  maximum?: number;
  maxLength?: number;
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  minItems?: number;
  maxItems?: number;
  oneOf?: Schema[];
  anyOf?: Schema[];
}

export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);
export const isNumeric = ({ type }: Schema): boolean => type === "number" || type === "integer";
export const isNested = ({ type, oneOf, anyOf }: Schema): boolean =>
  type === "object" || type === "array" || Boolean((oneOf ?? anyOf)?.some(isNested));

export const childPath = (path: string, name: string | number): string =>
  typeof name === "number" ? `${path}[${name}]` : `${path}${path && "."}${name}`;

/** A filing that lists its carriers needs no frequency of its own. */
export function isRequired({ required = [] }: Schema, name: string, value: unknown): boolean {
  return required.includes(name) && !(name === "frequencyMHz" && isFields(value) && value.emissions !== undefined);
}

export const titleOf = (schema: Schema, name: string): string => schema.title ?? nameInWords(name);

function constantsOf({ properties = {} }: Schema): Fields {
  const entries = Object.entries(properties).filter(([, field]) => field.const !== undefined);
  return Object.fromEntries(entries.map(([name, field]) => [name, field.const]));
}

/** What a field holds when it has just been added. */
export function blankOf(schema: Schema): unknown {
  if (schema.const !== undefined) return schema.const;
  if (schema.oneOf || schema.anyOf) return undefined;
  if (schema.type === "array")
    return Array.from({ length: Math.max(1, schema.minItems ?? 0) }, () => blankOf(schema.items ?? {}));
  return schema.type === "object" ? constantsOf(schema) : undefined;
}

export interface Alternative {
  label: string;
  schema: Schema;
}

/** A union as one list to choose from: each named value, and each form that has fields of its own. */
export function alternativesOf({ oneOf, anyOf }: Schema): Alternative[] {
  return (oneOf ?? anyOf ?? []).flatMap((schema): Alternative[] => {
    const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
    if (values) return values.map((value) => ({ label: choiceName(value), schema: { const: value } }));
    const [tag = schema.type] = Object.values(constantsOf(schema));
    return [{ label: schema.title ?? choiceName(tag), schema }];
  });
}

function fits(schema: Schema, value: unknown): boolean {
  if (schema.const !== undefined) return value === schema.const;
  if (schema.type === "array") return Array.isArray(value);
  if (schema.type !== "object") return typeof value === (isNumeric(schema) ? "number" : schema.type);
  return isFields(value) && Object.entries(constantsOf(schema)).every(([name, tag]) => value[name] === tag);
}

/** The member of a union that this value is of. */
export function memberFor(schema: Schema, value: unknown): Schema | undefined {
  return alternativesOf(schema).find((each) => fits(each.schema, value))?.schema;
}

/** Another member of a union, keeping the fields that it shares with the present one. */
export function switchTo(member: Schema, value: unknown): unknown {
  const blank = blankOf(member);
  if (!isFields(blank) || !isFields(value)) return blank;
  return { ...Object.fromEntries(Object.entries(value).filter(([name]) => member.properties?.[name])), ...blank };
}
