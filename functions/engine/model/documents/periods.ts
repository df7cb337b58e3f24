import { compareText } from "../lists.ts";
import { isDate } from "../schema/dates.ts";
import type { RuleDocument } from "./document.ts";

/** The days on which a document binds, as YYYY-MM-DD: from the first, and no longer from the second. */
export interface Period {
  from?: string | undefined;
  until?: string | undefined;
}

export function includesDay({ from, until }: Period, day: string): boolean {
  return (from === undefined || from <= day) && (until === undefined || day < until);
}

export function shareADay(a: Period, b: Period): boolean {
  const endsBefore = ({ until }: Period, { from }: Period): boolean => Boolean(until && from && until <= from);
  return !endsBefore(a, b) && !endsBefore(b, a);
}

/** A document from a newer release has not been validated, and may hold anything. */
const dayOrNothing = (value: unknown): string | undefined =>
  typeof value === "string" && isDate(value) ? value : undefined;

/**
 * The period of each document that binds at some time, by id. It ends at the document's own `effectiveUntil`, or when
 * one that supersedes it comes into force. A draft has none, and nor has a superseded document with no such end.
 */
export function periodsOf(documents: readonly RuleDocument[]): Map<string, Period> {
  const startOf = (document: RuleDocument): string => dayOrNothing(document.effectiveFrom) ?? "";
  const periods = new Map<string, Period>();
  const replacedOn = new Map<string, string[]>();
  // A successor starts later than what it replaces, so going backward meets it first.
  for (const document of documents.toSorted((a, b) => compareText(startOf(b), startOf(a)))) {
    const { id, status, supersedes } = document;
    const from = dayOrNothing(document.effectiveFrom);
    const [until] = [dayOrNothing(document.effectiveUntil), ...(replacedOn.get(id) ?? [])].sort();
    if (status === "draft" || (status === "superseded" && until === undefined)) continue;
    periods.set(id, { from, until });
    if (from && Array.isArray(supersedes))
      for (const earlier of supersedes) replacedOn.set(earlier, [...(replacedOn.get(earlier) ?? []), from]);
  }
  return periods;
}
