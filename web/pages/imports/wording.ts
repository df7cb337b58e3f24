import type { Problem } from "../../../functions/engine/model/schema/problem.ts";
import { fieldTitle, knownField } from "../../../functions/report/words/field-title.ts";
import { plainWords } from "../../../functions/report/words/plain-words.ts";

// The reader's messages offer options of the command line. On this page each is a control.

const SET = "“Values for empty fields”";
const COLUMN_OPTION = /--column "[^"=]*=([^"]*)"/g;
const CONTROLS: [option: RegExp, control: string][] = [
  [/--ignore ("[^"]*")/g, "Ignore on $1"],
  [/--set \S+=…/g, SET],
  [/--decimal point or --decimal comma/g, "“Decimal separator”"],
  [/--date-order dmy or --date-order mdy/g, "“Date order”"],
  [/See `bandcheck template`, or name/g, "Name"],
  [/--column\b/g, "“Column meanings”"],
  [/--ignore\b/g, "Ignore"],
  [/--decimal\b/g, "“Decimal separator”"],
  [/--encoding\b/g, "“Encoding”"],
  [/--profile\b/g, "“Profile”"],
  [/--sheet\b/g, "“Sheet”"],
];

/** A field's name as words that the reader takes for it, since it ignores case and spaces: `elevationDeg` is "elevation [°]". */
export function meaningInWords(meaning: string): string {
  return meaning.replace(/^[\w.]+/, (name) => {
    const unit = knownField(name)?.unit;
    const stem = unit ? name.replace(/(?<=[a-z])(Deg|Db[wid]?|MHz|Km|M)$/, "") : name;
    const words = stem.replace(/(?<=[a-z\d])(?=[A-Z])/g, " ").toLowerCase();
    return stem === name ? words : `${words} [${unit}]`;
  });
}

/** The meaning that one of the reader's messages offers for its column, if it offers a whole one. */
export function meaningOffered(message: string): string | undefined {
  const [[, meaning] = []] = message.matchAll(COLUMN_OPTION);
  return meaning === undefined || meaning.includes("[UNIT]") ? undefined : meaningInWords(meaning);
}

export function importWords(message: string): string {
  const redefined = message.replace(COLUMN_OPTION, (_, meaning) => `Redefine with "${meaningInWords(meaning)}"`);
  return plainWords(CONTROLS.reduce((text, [option, control]) => text.replace(option, control), redefined));
}

function placeName(field: string): string {
  const [, supplied] = /^--set (.+)$/.exec(field) ?? [];
  if (supplied) return `The value for “${knownField(supplied)?.title ?? supplied}”`;
  return knownField(field.split(/[.[]/)[0] ?? "") ? fieldTitle(field) : importWords(field);
}

export function importProblem({ field, message }: Problem): Problem {
  return { field: placeName(field), message: importWords(message) };
}

export function importSentence(problem: Problem): string {
  const { field, message } = importProblem(problem);
  return field ? `${field}: ${message}` : message;
}
