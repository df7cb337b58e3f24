import type { RuleDocument } from "../model/documents/document.ts";
import { includesDay } from "../model/documents/periods.ts";
import { isDate } from "../model/schema/dates.ts";
import { InputError, quote, suggest } from "../model/schema/problem.ts";
import { onDay } from "./calendar.ts";
import type { RuleSet } from "./rule-set.ts";

export interface Selection {
  /** Apply these documents and no others, whatever their status or dates. */
  rules?: readonly string[];
  /** Apply the documents that were in force on this day, YYYY-MM-DD. */
  asOf?: string;
}

/** A document that is not current and has no dates has no time of its own. */
function inForceOn(
  { periods }: RuleSet,
  { id, status, effectiveFrom, effectiveUntil }: RuleDocument,
  day: string,
): boolean {
  const period = periods.get(id) ?? { from: effectiveFrom, until: effectiveUntil };
  return Boolean(status === "current" || period.from || period.until) && includesDay(period, day);
}

/** Throws `InputError`, with the nearest id, where there is no such document. */
export function documentIn({ documents }: RuleSet, id: string): RuleDocument {
  const document = documents.get(id);
  if (document) return document;
  throw new InputError([
    { field: "rule", message: `there is no document ${quote(id)}.${suggest(id, [...documents.keys()])}` },
  ]);
}

/** The same set with other editions in force. Throws `InputError` for an unknown id or a bad date. */
export function selectRules(ruleSet: RuleSet, { rules = [], asOf }: Selection): RuleSet {
  if (asOf !== undefined && !isDate(asOf)) {
    throw new InputError([{ field: "as-of", message: `${quote(asOf)} is not a date written as YYYY-MM-DD.` }]);
  }
  for (const id of rules) documentIn(ruleSet, id);
  if (rules.length === 0 && asOf === undefined) return ruleSet;
  const chosen = (document: RuleDocument): boolean =>
    rules.includes(document.id) || (asOf !== undefined && inForceOn(ruleSet, document, asOf));
  const parts = [...(asOf ? [`the editions in force on ${asOf}`] : []), ...rules];
  // A later day may also have other defaults.
  const base = asOf !== undefined && asOf > (ruleSet.day ?? asOf) ? onDay(ruleSet, asOf) : ruleSet;
  return {
    ...base,
    day: asOf ?? ruleSet.day,
    upcoming: undefined,
    provisions: base.allProvisions.filter(({ document }) => chosen(document)),
    selection: `Checked only against ${parts.join(" and ")}.`,
  };
}
