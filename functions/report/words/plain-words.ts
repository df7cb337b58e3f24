import type { Finding, Report } from "../../engine/model/report.ts";
import type { Problem } from "../../engine/model/schema/problem.ts";
import { type SuppliedValue, suppliedValueIn } from "../../engine/model/supplied.ts";
import { withoutRepeatedCitation } from "../phrases.ts";
import { capitalised, choiceName, fieldPhrase, fieldTitle, knownField } from "./field-title.ts";

// The engine's messages name fields as JSON does. Pages and HTML reports pass them through here as they are shown.

/** A name or a path, with the article before it. One that is part of a file's name is not matched. */
const NAME = /(?<![\w./\\-])([Aa]n? )?([a-z]\w*(?:\[\d+\])?(?:\.[a-z]\w*(?:\[\d+\])?)*)(?![\w/\\-])/g;
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const TRUTH_VALUE = /\b(Default|is|for) (true|false)\b(?! north)/g;

/** A plain word such as `orbit` needs no title, so only a name with a capital, an index or a dot in it counts. */
function isField(path: string): boolean {
  return /[A-Z[.]/.test(path) && path.split(".").every((part) => part.endsWith("]") || knownField(part));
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
  const { unit, quoted } = knownField(field.split(".").at(-1) ?? "") ?? {};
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
      .replace(TRUTH_VALUE, (_, before, value) => `${before} ${value === "true" ? "yes" : "no"}`)
      .replace(/\b(e\.(?:i\.)?r\.p\.)\./gi, "$1");
  return message
    .split(kept)
    .map((part, index) => (index % 2 === 1 ? part : translated(part, index)))
    .join("");
}

export function plainProblem({ field, message }: Problem): string {
  return `${field && `${fieldTitle(field)}: `}${plainWords(message)}`;
}

export const plainWarning = (warning: Problem): string => `Warning. ${plainProblem(warning)}`;

/** The names that users chose, which a finding's messages may hold. */
export function ownNamesOf({ receiverId, emissionIds = [] }: Pick<Finding, "receiverId" | "emissionIds">): string[] {
  return receiverId === undefined ? emissionIds : [receiverId, ...emissionIds];
}

export function ownNamesIn({ findings }: Pick<Report, "findings">): string[] {
  return [...new Set(findings.flatMap(ownNamesOf))];
}
