import { memoised } from "../../radio/memoised.ts";
import { firstIndexWhere, sortedDistinct } from "../../radio/minimise.ts";
import { overlaps } from "../model/bands.ts";
import { type Emission, emissionEdgesMHz } from "../model/documents/emission-edges.ts";
import type { FilingKind } from "../model/filings/filing.ts";
import { groupBy } from "../model/lists.ts";
import type { Band } from "../model/schema/fields.ts";
import type { CompiledProvision, RuleSet } from "./rule-set.ts";

export type Rules = Pick<RuleSet, "provisions" | "defaults">;

/** The provisions for one kind of filing. Emissions that pass the same band edges overlap the same ones, so each answer is kept. */
class BandIndex {
  private readonly lowsMHz: number[];
  private readonly highsMHz: number[];
  private readonly answers = new Map<number, readonly CompiledProvision[]>();

  constructor(private readonly provisions: readonly CompiledProvision[]) {
    const bands = provisions.flatMap(({ provision }) => provision.appliesTo.bandsMHz);
    this.lowsMHz = sortedDistinct(bands.map(([low]) => low));
    this.highsMHz = sortedDistinct(bands.map(([, high]) => high));
  }

  over(edgesMHz: Band): readonly CompiledProvision[] {
    const { lowsMHz, highsMHz } = this;
    const started = firstIndexWhere(lowsMHz.length, (at) => !overlaps(edgesMHz, [lowsMHz[at] as number, Infinity]));
    const ended = firstIndexWhere(highsMHz.length, (at) => overlaps(edgesMHz, [-Infinity, highsMHz[at] as number]));
    const key = started * (highsMHz.length + 1) + ended;
    let found = this.answers.get(key);
    if (!found) {
      found = this.provisions.filter(({ provision }) =>
        provision.appliesTo.bandsMHz.some((band) => overlaps(edgesMHz, band)),
      );
      this.answers.set(key, found);
    }
    return found;
  }
}

const indexes = memoised((provisions: readonly CompiledProvision[]): Map<FilingKind, BandIndex> => {
  const byKind = groupBy(provisions, ({ provision }) => provision.appliesTo.kind);
  return new Map([...byKind].map(([kind, alike]) => [kind, new BandIndex(alike)]));
});

/** The provisions for this kind of filing that have a band which its emission may overlap, in their own order. */
export function provisionsOver({ provisions, defaults }: Rules, emission: Emission): readonly CompiledProvision[] {
  return indexes(provisions).get(emission.kind)?.over(emissionEdgesMHz(emission, defaults)) ?? [];
}

/** The same defaults with only these provisions in force. */
export function onlyProvisions(
  { defaults }: Pick<RuleSet, "defaults">,
  provisions: readonly CompiledProvision[],
): Rules {
  return { provisions, defaults };
}

// These two give the same list each time, so that its index is kept.
const alone = memoised((provision: CompiledProvision) => [provision]);
const binding = memoised((provisions: readonly CompiledProvision[]) =>
  provisions.map((each) => (each.provision.force === "advice" ? { ...each, evaluate: () => [] } : each)),
);

export function onlyProvision(rules: Pick<RuleSet, "defaults">, provision: CompiledProvision): Rules {
  return onlyProvisions(rules, alone(provision));
}

/** Advice then gives no findings, though what its conditions assume is still reported. */
export function withoutAdvice(rules: Rules): Rules {
  return onlyProvisions(rules, binding(rules.provisions));
}

/** The ids of the unusable documents that may bear on an emission. */
export function unusableOver(ruleSet: RuleSet, emission: Emission): string[] {
  const { unusable } = ruleSet;
  return unusable
    ? provisionsOver(ruleSet, emission)
        .map(({ document }) => document.id)
        .filter((id) => unusable.has(id))
    : [];
}
