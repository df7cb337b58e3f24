import { DIPOLE_GAIN_DBI } from "../../radio/dipole.ts";
import type { Field } from "../core/fields.ts";
import { type Axis, parseAngleDeg } from "./angles.ts";
import { Unreadable } from "./cell.ts";
import { parseNumber, rounded, type Separators, splitQuantity } from "./numbers.ts";
import { bandwidthCodeMHz, convert, saysMegawatts, symbolsLike, type Unit, unitOf } from "./units.ts";

type Quantity = Pick<Field, "name" | "unit">;

/** Reads a tidied cell as a number in the field's own unit. */
export type QuantityReader = (text: string) => number | Unreadable;

const RADIATED = /\(?e\.?(i\.?)?r\.?p\.?\)?$/i;
/** What a level written as e.i.r.p. gains in each field that takes one. */
const FROM_EIRP_DB: Record<string, number> = { eirpDbw: 0, erpDbw: -DIPOLE_GAIN_DBI };
const ALL_DECIMAL: Separators = { point: "decimal", comma: "decimal" };
const NOT_A_NUMBER = new Unreadable("is not a number.");

export function isAngle(field: Quantity): boolean {
  return field.unit === "°";
}

function takesBandwidthCode(field: Quantity): boolean {
  return /bandwidthMHz$|^emissionDesignator$/i.test(field.name);
}

function angleReader(field: Quantity): QuantityReader {
  const axis = (/(latitude|longitude)Deg$/i.exec(field.name)?.[1]?.toLowerCase() ?? "other") as Axis;
  return (text) => {
    const [number, rest] = splitQuantity(text) ?? [];
    // 21E00 is a longitude, and 45 30 is degrees and minutes; 4.5E+01 is a spreadsheet's 45.
    const isPlain = number !== undefined && rest === "" && !(axis === "longitude" ? /e\d|\s/i : /\s/).test(number);
    if (axis === "longitude" && rest === "" && /^\d+[.,]\d+e\d/i.test(text)) return NOT_A_NUMBER;
    const angleDeg = isPlain ? parseNumber(number, ALL_DECIMAL) : parseAngleDeg(text, axis);
    return angleDeg ?? new Unreadable(`is not an angle. Write decimal degrees, or as in 45°30'15".`);
  };
}

/** How far a level marked e.r.p. or e.i.r.p. is moved to suit the field. */
function radiatedShiftDb(mark: RegExpExecArray | null, field: Quantity): number | Unreadable {
  if (!mark) return 0;
  const shiftDb = FROM_EIRP_DB[field.name];
  if (shiftDb === undefined)
    return new Unreadable(`is a radiated power, which ${field.name} is not. Give it as eirpDbw.`);
  return mark[1] ? shiftDb : shiftDb + DIPOLE_GAIN_DBI;
}

/** `columnUnit` is that of a bare number. Without it, each cell must carry its own. */
export function quantityReader(field: Quantity, columnUnit: Unit | undefined, separators: Separators): QuantityReader {
  if (isAngle(field)) return angleReader(field);
  const fieldUnit = unitOf(field.unit ?? "");
  const symbols = symbolsLike(fieldUnit).join(", ");
  const coded = takesBandwidthCode(field);
  if (field.name === "emissionDesignator") {
    return (text) => bandwidthCodeMHz(text) ?? new Unreadable("does not start with a bandwidth, as 28M0D7W does.");
  }

  return (text) => {
    const codeMHz = coded ? bandwidthCodeMHz(text) : undefined;
    if (codeMHz !== undefined) return codeMHz;
    const [number = "", suffix = ""] = splitQuantity(text) ?? [];
    const value = parseNumber(number, separators) ?? NOT_A_NUMBER;
    if (value instanceof Unreadable) return value;

    const mark = RADIATED.exec(suffix);
    const symbol = suffix.slice(0, mark?.index).trim();
    const unit = symbol === "" ? columnUnit : unitOf(symbol);
    if (!unit) return new Unreadable(`has no unit, and nor has its header. Add one of ${symbols}.`);
    if (unit.family !== fieldUnit.family || /[-+]|^[^\p{L}%([]/u.test(symbol)) {
      return field.unit ? new Unreadable(`is not a number in ${symbols}.`) : NOT_A_NUMBER;
    }
    if (saysMegawatts(symbol, unit)) return new Unreadable("could be milliwatts or megawatts. Write mW, or use kW.");
    const shiftDb = radiatedShiftDb(mark, field);
    if (shiftDb instanceof Unreadable) return shiftDb;
    const converted = convert(value, unit, fieldUnit);
    if (!Number.isFinite(converted))
      return new Unreadable(`in ${unit.symbol} has no value in ${field.unit}. Is it in another unit?`);
    return shiftDb === 0 ? converted : rounded(converted + shiftDb);
  };
}
