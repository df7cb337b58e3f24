import { digestOf, ruleSetDigest } from "../model/documents/digest.ts";
import type { RuleDocument } from "../model/documents/document.ts";
import { periodsOf } from "../model/documents/periods.ts";
import { RuleError, type RuleProblem } from "../model/documents/rule-error.ts";
import { FILING_KINDS, type FilingKind, isPlaced } from "../model/filings/filing.ts";
import { CRITERIA_KIND } from "../model/filings/interference-assessment.ts";
import { groupBy } from "../model/lists.ts";
import { undecided } from "../model/outcome.ts";
import type { Band } from "../model/schema/fields.ts";
import { describeProblem } from "../model/schema/problem.ts";
import { type Scope, WHOLE_SPECTRUM_MHZ } from "./changes.ts";
import { type CompiledProvision, compileRuleSet, type RuleSet } from "./rule-set.ts";
import { parseRuleDocument } from "./validate.ts";

// A stored rule set may have been published by a newer engine, with methods and fields that this one does not know.

function problemsIn(document: RuleDocument): readonly RuleProblem[] {
  try {
    parseRuleDocument(document, document.id);
    return [];
  } catch (error) {
    if (error instanceof RuleError) return error.problems;
    throw error;
  }
}

function isBand(value: unknown): value is Band {
  return Array.isArray(value) && value.length === 2 && value[0] < value[1] && value.every(Number.isFinite);
}

/** A criterion also holds every station whose interference is worked out. A kind that this engine lacks has no filings. */
function kindsUnder(kind: FilingKind | undefined): FilingKind[] {
  return FILING_KINDS.filter(
    (each) => kind === undefined || each === kind || (kind === CRITERIA_KIND && isPlaced({ kind: each })),
  );
}

/** The filings that a document may bear on. It need not be valid: what cannot be read is taken at its widest. */
export function reachOf({ provisions = [], defaults }: RuleDocument): Scope[] {
  const stated = defaults || !Array.isArray(provisions) ? [undefined] : provisions.map((each) => each?.appliesTo);
  const scopes = stated.flatMap((appliesTo) => {
    const bands: unknown = appliesTo?.bandsMHz;
    const bandsMHz = Array.isArray(bands) && bands.every(isBand) ? bands : [WHOLE_SPECTRUM_MHZ];
    return kindsUnder(appliesTo?.kind).map((kind) => ({ kind, bandsMHz }));
  });
  return [...groupBy(scopes, ({ kind }) => kind)].map(([kind, all]) => ({
    kind,
    bandsMHz: [...new Map(all.flatMap(({ bandsMHz }) => bandsMHz).map((band) => [band.join(), band])).values()],
  }));
}

/** A status that this engine does not know may bind. */
const countsAsCurrent = ({ status }: RuleDocument): boolean => status !== "superseded" && status !== "draft";

function standInsFor(stored: RuleDocument, [problem]: readonly RuleProblem[]): CompiledProvision[] {
  const { id, title, status, effectiveFrom, effectiveUntil } = stored;
  const message = `This release cannot apply ${id}, which a rule editor must correct or roll back. ${problem ? describeProblem(problem) : ""}`;
  return reachOf(stored).map((scope) => ({
    document: { id, title, status: countsAsCurrent(stored) ? "current" : status, effectiveFrom, effectiveUntil },
    provision: {
      clause: "as a whole",
      summary: "Meet the provisions of this document.",
      appliesTo: { ...scope },
      check: { method: "none" },
    },
    dependsOn: [],
    applies: () => [],
    evaluate: () => undecided([], message),
  }));
}

/**
 * Validates and compiles as much of a set as this engine can. A document that it cannot is listed in `unusable`, and makes
 * the filings that it may bear on incomplete. Its data, such as a slot list, still serves other documents if that is valid.
 */
export function compileUsable(list: readonly RuleDocument[]): RuleSet {
  const kept = new Map(list.map((document) => [document.id, document]));
  const unusable = new Map<string, readonly RuleProblem[]>();
  const setAside = (id: string, problems: readonly RuleProblem[]): void => {
    const { provisions: _provisions, examples: _examples, ...data } = kept.get(id) as RuleDocument;
    if (unusable.has(id) || problemsIn(data).length > 0) kept.delete(id);
    else kept.set(id, data);
    unusable.set(id, [...(unusable.get(id) ?? []), ...problems]);
  };
  for (const document of list) {
    const problems = problemsIn(document);
    if (problems.length > 0) setAside(document.id, problems);
  }

  let compiled: RuleSet | undefined;
  while (!compiled) {
    try {
      compiled = compileRuleSet([...kept.values()]);
    } catch (error) {
      if (!(error instanceof RuleError)) throw error;
      for (const [id, problems] of groupBy(error.problems, ({ document }) => document)) setAside(id, problems);
    }
  }
  if (unusable.size === 0) return compiled;

  const standIns = list.flatMap((document) => {
    const problems = unusable.get(document.id);
    return problems ? standInsFor(document, problems) : [];
  });
  const digest = ruleSetDigest(Object.fromEntries(list.map((document) => [document.id, digestOf(document)])));
  const periods = periodsOf(list);
  const usable = compiled;
  const withInForce = (inForce: ReadonlySet<string>): RuleSet => {
    const base = usable.withInForce(inForce);
    return {
      ...base,
      digest,
      periods,
      withInForce,
      allProvisions: [...base.allProvisions, ...standIns],
      provisions: [...base.provisions, ...standIns.filter(({ document }) => inForce.has(document.id))],
      unusable,
    };
  };
  return withInForce(new Set(list.filter(countsAsCurrent).map(({ id }) => id)));
}
