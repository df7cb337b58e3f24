import type { Finding, Report } from "../../engine/model/report.ts";
import type { Problem } from "../../engine/model/schema/problem.ts";
import { type SuppliedValue, suppliedValueIn } from "../../engine/model/supplied.ts";
import { withoutRepeatedCitation } from "../phrases.ts";
import {
  capitalised,
  choiceName,
  entryName,
  fieldPhrase,
  fieldTitle,
  knownField,
  uncapitalised,
} from "./field-title.ts";

// The engine's messages name fields as JSON does. Pages and HTML reports pass them through here as they are shown.

/** A name or a path, with the article before it. One that is part of a file's name is not matched. */
const NAME = /(?<![\w./\\-])([Aa]n? )?([a-z]\w*(?:\[\d+\])?(?:\.[a-z]\w*(?:\[\d+\])?)*)(?![\w/\\-])/g;
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const CODED_CHOICE = /(?<![\w-])(?:pmp-central|pmp-outstation|eess|metsat)(?![\w-])/g;
const TRUTH_VALUE = /\b(Default|is|for) (true|false)\b(?! north)/g;

/** How a hint shows a choice to be filed. */
const JSON_PAIR = /"(\w+)": "([\w.-]+)"/g;

function isKnown(part: string): boolean {
  const name = part.replace(/\[\d+\]$/, "");
  return knownField(name) !== undefined || entryName(name) !== undefined;
}

/** A plain word such as `orbit` needs no title, so only a name with a capital, an index or a dot in it counts. */
function isField(path: string): boolean {
  return /[A-Z[.]/.test(path) && path.split(".").every(isKnown);
}

function withTitles(text: string, startsMessage: boolean): string {
  return text.replace(NAME, (whole, article: string | undefined, path: string, at: number) => {
    if (!isField(path)) return whole;
    const phrase = fieldPhrase(path);
    if (article) return `${article.charAt(0)}${/^“?([aeio]|un[^i])/i.test(phrase) ? "n" : ""} ${phrase}`;
    return (at === 0 && startsMessage) || /[^.]{2}[.?] $/.test(text.slice(0, at)) ? capitalised(phrase) : phrase;
  });
}

export function suppliedValueName({ field, value, isRange }: SuppliedValue): string {
  const { unit, quoted, isChoice } = knownField(field.split(".").at(-1) ?? "") ?? {};
  if (isChoice) return choiceName(value);
  if (quoted && (value === "true" || value === "false")) return choiceName(value === "true");
  return `${isRange ? "anywhere from " : ""}${value}${!unit || unit === "°" ? (unit ?? "") : ` ${unit}`}`;
}

export const supplierName = ({ origin }: SuppliedValue): string =>
  origin === "--set" ? "whoever ran the check" : origin;

const asPattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** One of the engine's messages with its fields under their titles. What it quotes, and `ownNames`, stay as they are. */
export function plainWords(message: string, ownNames: readonly string[] = []): string {
  const supplied = suppliedValueIn(message);
  if (supplied) {
    const value = suppliedValueName(supplied);
    return `No ${fieldPhrase(supplied.field)} is filed: taken as ${value}, supplied by ${supplierName(supplied)}.`;
  }
  const names = ownNames.filter((name) => message.includes(name)).sort((a, b) => b.length - a.length);
  const kept = new RegExp(`(${[QUOTED, ...names.map((name) => `(?<!\\w)${asPattern(name)}(?!\\w)`)].join("|")})`);
  const translated = (text: string, index: number): string =>
    withoutRepeatedCitation(withTitles(text, index === 0))
      .replace(CODED_CHOICE, (choice) => uncapitalised(choiceName(choice)).replace("earth", "Earth"))
      .replace(TRUTH_VALUE, (_, before, value) => `${before} ${value === "true" ? "yes" : "no"}`)
      .replace(/\b(e\.(?:i\.)?r\.p\.)\./gi, "$1");
  return message
    .replace(/\{"type": "([\w-]+)"\}/g, "$1")
    .replace(JSON_PAIR, (whole, field, choice) => (isKnown(field) ? `the ${field} as ${choice}` : whole))
    .split(kept)
    .map((part, index) => (index % 2 === 1 ? part : translated(part, index)))
    .join("");
}

const FLAG = /(?<![^\s(])--([a-z][a-z-]*)/g;

/** The reader of a report has no command line, so the advice on which flag to use is left out. */
function withoutFlags(message: string): string {
  const [fault = "", ...advice] = message.match(new RegExp(`(?:${QUOTED}|.)+?(?:[.?] (?=[A-Z-])|$)`, "gs")) ?? [];
  const hasFlag = (sentence: string): boolean => sentence.replace(new RegExp(QUOTED, "g"), "").search(FLAG) >= 0;
  const told = hasFlag(fault) ? fault.replace(FLAG, "the $1 option") : fault;
  return [told, ...advice.filter((sentence) => !hasFlag(sentence))].join("").trim();
}

/** A misspelt name, a column's header and a place in a rule document are the user's own, and stay as they were written. */
export function problemTitle({ field, message }: Problem): string {
  return /^[\w.[\]]+$/.test(field) && isKnown(field.split(".")[0] ?? "") && !message.startsWith("is not a known")
    ? fieldTitle(field)
    : field;
}

export function plainProblem(problem: Problem): string {
  return `${problem.field && `${problemTitle(problem)}: `}${plainWords(withoutFlags(problem.message))}`;
}

export const plainWarning = (warning: Problem): string => `Warning. ${plainProblem(warning)}`;

/** The names that users chose, which a finding's messages may hold. */
export function ownNamesOf({ receiverId, emissionIds = [] }: Pick<Finding, "receiverId" | "emissionIds">): string[] {
  return receiverId === undefined ? emissionIds : [receiverId, ...emissionIds];
}

export function ownNamesIn({ findings }: Pick<Report, "findings">): string[] {
  return [...new Set(findings.flatMap(ownNamesOf))];
}
