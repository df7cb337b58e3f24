import type { Question } from "../bounds/bound.ts";
import { boundOver } from "../bounds/bound.ts";
import { completionsOf } from "../bounds/completions.ts";
import { plainMarginOver } from "../bounds/plain-dish.ts";
import { type Station, type UnknownField, type Unknowns, unknownsFor } from "../bounds/unknowns.ts";
import type { Evaluation } from "../methods/method.ts";
import { gapToBandsMHz } from "../model/bands.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import type { Filing } from "../model/filings/filing.ts";
import type { Outcome } from "../model/outcome.ts";
import { outcomesOf } from "./finding.ts";
import type { CompiledProvision } from "./rule-set.ts";

function areSame(a: Unknowns, b: Unknowns): boolean {
  if (a === b) return true;
  const fields = Object.keys(a) as UnknownField[];
  return (
    Object.keys(b).length === fields.length &&
    fields.every((field) => a[field]?.[0] === b[field]?.[0] && a[field]?.[1] === b[field]?.[1])
  );
}

/** Holds one carrier to limits over the ranges of its absent fields. The limits share its completions, and the work on each. */
export class CarrierBounds {
  private readonly ranges: { missing: readonly string[]; unknowns: Unknowns | undefined }[] = [];
  private readonly whole: { unknowns: Unknowns; side: string; completed: Station[] }[] = [];
  private readonly evaluations = new Map<Filing, Evaluation>();

  constructor(
    private readonly filing: Station,
    private readonly defaults: Defaults,
    private readonly evaluationOf: (filing: Filing) => Evaluation,
  ) {}

  /** The outcome as it stands, if it lacks nothing that has a range. */
  settle(compiled: CompiledProvision, outcome: Outcome): Outcome {
    const { filing, defaults } = this;
    const { plainLimit, provision } = compiled;
    const question: Question<Outcome> = {
      filing,
      defaults,
      judge: (completed) => outcomesOf(() => compiled.evaluate(completed, this.evaluationFor(completed))),
      read: (each) => each,
      unknownsFor: (_filing, missing) => this.unknownsFor(missing),
      completions: (_filing, unknowns, side) => this.completions(unknowns, side),
      leastBandwidthMHz: 2 * gapToBandsMHz(provision.appliesTo.bandsMHz, filing.frequencyMHz),
      quickMargins: (unknowns, [worst]) => plainLimit && worst && plainMarginOver(filing, plainLimit, unknowns, worst),
      referenceMHz: compiled.addsWithinMHz,
    };
    const bound = boundOver(question, outcome.missing ?? []);
    if (!bound) return outcome;
    const { unknowns, assumptions, open } = bound;
    const decided = bound.decided?.[0];
    if (!decided) return Object.assign(outcome, open, { assumptions });
    assumptions.push(...(decided.assumptions ?? []));
    decided.assumptions = assumptions;
    decided.boundedOver = Object.keys(unknowns);
    return decided;
  }

  private unknownsFor(missing: readonly string[]): Unknowns | undefined {
    for (const known of this.ranges)
      if (known.missing.length === missing.length && known.missing.every((field, at) => field === missing[at]))
        return known.unknowns;
    const unknowns = unknownsFor(this.filing, missing, this.defaults);
    this.ranges.push({ missing, unknowns });
    return unknowns;
  }

  private completions(unknowns: Unknowns, side: "most" | "least"): Station[] {
    const known = this.whole.find((each) => each.side === side && areSame(each.unknowns, unknowns));
    if (known) return known.completed;
    const completed = completionsOf(this.filing, unknowns, side, {});
    this.whole.push({ unknowns, side, completed });
    return completed;
  }

  private evaluationFor(completed: Filing): Evaluation {
    const evaluation = this.evaluations.get(completed) ?? this.evaluationOf(completed);
    this.evaluations.set(completed, evaluation);
    return evaluation;
  }
}
