import { quote } from "../../functions/engine/model/schema/problem.ts";
import { tidy, Unreadable } from "../../functions/intake/cells/cell.ts";
import { POINT_BY_DEFAULT } from "../../functions/intake/cells/numbers.ts";
import { quantityReader } from "../../functions/intake/cells/quantities.ts";
import { unitOf } from "../../functions/intake/cells/units.ts";
import { plainWords } from "../../functions/report/words/plain-words.ts";
import type { Schema } from "./schema.ts";

// What is typed for a number goes through the reader of a register's cells, so the two cannot disagree.

const PLAIN_NUMBER = /^-?(\d+(\.\d+)?|\.\d+)$/;

export const isPlainNumber = (text: string): boolean => PLAIN_NUMBER.test(text.trim());

function read(text: string, { "x-unit": unit }: Schema, path: string): number | Unreadable {
  // The name tells a latitude from a longitude, and e.i.r.p. from power. An end of a range has its field's.
  const name =
    path
      .replace(/\[\d+\]$/, "")
      .split(".")
      .at(-1) ?? "";
  return quantityReader({ name, unit: unit || undefined }, unitOf(unit ?? ""), POINT_BY_DEFAULT)(tidy(text));
}

/** The number in the field's own unit. Text that cannot be read stays text, and so is never sent. */
export function readTyped(text: string, schema: Schema, path: string): number | string | undefined {
  if (tidy(text) === "") return undefined;
  const value = read(text, schema, path);
  return value instanceof Unreadable ? text : value;
}

/** The reader's advice for a file, and what it is for one typed value. */
const REWORDED: [RegExp, string][] = [
  [/, and the file does not settle which\..*/, ". Write it without the comma."],
  [/Are the columns swapped\?/, "Are the two swapped?"],
];

/** Why this text, which stands where a number should, cannot be sent. */
export function whyUnread(text: string, schema: Schema, path: string): string {
  const value = read(text, schema, path);
  if (!(value instanceof Unreadable)) return `${quote(text)} is text. Give it as the number ${value}.`;
  const message = REWORDED.reduce((worded, [from, to]) => worded.replace(from, to), value.message);
  return `${quote(text.trim())} ${plainWords(message)}`.replace(String.raw`\"`, "″");
}

/** To a ten-thousandth of a dB, or about a tenth of a metre on the ground. */
export function quantityName(value: number, { "x-unit": unit = "" }: Schema): string {
  const digits = unit.startsWith("dB") ? value.toFixed(4) : unit === "°" ? value.toFixed(6) : value.toPrecision(10);
  return `${Number(digits)}${unit === "°" || unit === "" ? unit : ` ${unit}`}`;
}
