import type { FilingKind } from "../engine/model/filings/filing.ts";
import { groundRanges, rangeProblems, settledBy } from "../engine/model/filings/ranges.ts";
import { InputError, quote } from "../engine/model/schema/problem.ts";
import { suppliedAssumption } from "../engine/model/supplied.ts";
import { Unreadable } from "./cells/cell.ts";
import { POINT_BY_DEFAULT, SEPARATORS } from "./cells/numbers.ts";
import { cellReader } from "./cells/reader.ts";
import { unitOf } from "./cells/units.ts";
import { assume, type Draft, fill } from "./core/draft.ts";
import { FIELDS, FILE_SUFFIX, type Field } from "./core/fields.ts";
import type { IntakeOptions } from "./core/options.ts";
import { unknownField } from "./profiles/profile.ts";

/** A value for a field wherever it is empty. */
export interface Default {
  field: Field;
  value: unknown;
  /** For a range, the field that it is of. */
  standsFor?: Field;
  assumption: string;
}

/** Such as 38..46, or 7 to 56 MHz. */
const RANGE = /^\s*(\S.*?)\s*(?:\.\.|\bto\b)\s*([-+−]?[\d.,]+)\s*(.*)$/;
const RANGED = Object.keys(groundRanges.properties);

function problemWith(field: Field, value: unknown, written: unknown): string | undefined {
  if (value === undefined) return "has no value.";
  if (value instanceof Unreadable) return `${quote(written)} ${value.message}`;
  if (field.type === "choice" && !field.choices.includes(String(value))) {
    return `${quote(written)} is not one of ${field.choices.join(", ")}.`;
  }
  const [minimum, maximum] = field.range;
  const isOutside = typeof value === "number" && (value < minimum || value > maximum);
  return isOutside
    ? `${quote(written)} is outside ${minimum} to ${maximum} ${field.unit ?? ""}`.trim().concat(".")
    : undefined;
}

/** Reads each value as a cell would be, so units are allowed. `origin` is who gave them. Throws `InputError`. */
export function defaultsOf(
  values: IntakeOptions["set"],
  origin: string,
  { decimal, dateOrder }: Pick<IntakeOptions, "decimal" | "dateOrder">,
  fields = FIELDS,
): Default[] {
  // A point typed in an option is a decimal one, whatever the file uses.
  const separators = { ...POINT_BY_DEFAULT, comma: decimal && SEPARATORS[decimal].comma };
  const defaults = Object.entries(values ?? {}).map(([name, written]): Default => {
    const refuse = (message: string): never => {
      throw new InputError([{ field: `${origin} ${name}`, message }]);
    };
    const field = fields.get(name) ?? refuse(unknownField(name, fields));
    const read = cellReader(field, unitOf(field.unit ?? ""), { separators, dateOrder });
    const checked = (text: string | number): unknown => {
      const value = read(text);
      const problem = problemWith(field, value, text);
      return problem ? refuse(problem) : value;
    };
    const [, low, high, unit = ""] = (field.unit !== undefined && RANGE.exec(String(written))) || [];
    if (low !== undefined && high !== undefined) {
      const ranges =
        fields.get(`ranges.${name}`) ?? refuse(`takes one value. A range is only for ${RANGED.join(", ")}.`);
      const value = [/[a-z°]$/i.test(low) ? low : `${low} ${unit}`, `${high} ${unit}`].map(checked);
      for (const { message } of rangeProblems({ ranges: { [name]: value } })) refuse(message);
      return {
        field: ranges,
        value,
        standsFor: field,
        assumption: suppliedAssumption({ field: name, value: value.join(" to "), isRange: true, origin }),
      };
    }
    const value = checked(typeof written === "number" ? written : String(written));
    const shown = typeof value === "object" ? String(written).slice(0, 200) : String(value);
    return { field, value, assumption: suppliedAssumption({ field: name, value: shown, isRange: false, origin }) };
  });
  // A whole object goes in before its members.
  return defaults.sort((a, b) => a.field.path.length - b.field.path.length);
}

/** Whether the draft has the field by another way: a pattern by its file, or what a part would make. */
function isGivenOtherwise({ values, parts }: Draft, { name, makes }: Field): boolean {
  return makes === undefined
    ? parts?.[name + FILE_SUFFIX] !== undefined
    : (values[makes] ?? values[name]) !== undefined;
}

/** A default for another kind's field is passed over, so that one option serves a file of several kinds. */
export function applyDefaults(draft: Draft, defaults: readonly Default[]): void {
  for (const { field, value, standsFor, assumption } of defaults) {
    const isForKinds = field.name !== "kind" && field.kinds.length > 0;
    if (isForKinds && !field.kinds.includes(draft.values.kind as FilingKind)) continue;
    if (isGivenOtherwise(draft, field) || (standsFor && settledBy(draft.values, standsFor.name))) continue;
    if (fill(draft, field, typeof value === "object" ? structuredClone(value) : value)) assume(draft, assumption);
  }
}

const LONGEST_SOURCE_IN_ID = 150;

/** A table's row with no id is named by its place. The file's name keeps it from amending another file's row. */
export function settleId({ values, row, label }: Draft, source: string | undefined): void {
  if (label === undefined) return;
  values.id ??= source ? `${[...source].slice(0, LONGEST_SOURCE_IN_ID).join("")} row ${row}` : `row ${row}`;
  if (label !== "") values.id = `${values.id} ${label}`;
}
