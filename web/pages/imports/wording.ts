import type { Problem } from "../../../functions/engine/model/schema/problem.ts";
import { fieldTitle, knownField } from "../../../functions/report/words/field-title.ts";
import { plainWords } from "../../../functions/report/words/plain-words.ts";

// The reader's messages offer options of the command line. On this page each is a control.

const SET = "“Values for empty fields”";
const CONTROLS: [option: RegExp, control: string][] = [
  [/--column "[^"=]*=([^"]*)"/g, 'Redefine, with the meaning "$1",'],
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

export function importWords(message: string): string {
  return plainWords(CONTROLS.reduce((text, [option, control]) => text.replace(option, control), message));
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
