import type { Station } from "../bounds/unknowns.ts";
import type { Evaluation } from "../methods/method.ts";
import { widestEmissionAssumption } from "../model/documents/emission-edges.ts";
import { leadingWithEachShell } from "../model/filings/constellation.ts";
import { alternativeGroupOf, areAlternatives, carriersOf, emissionsOf } from "../model/filings/emissions.ts";
import type { Filing } from "../model/filings/filing.ts";
import { rangesOf } from "../model/filings/ranges.ts";
import type { Serving } from "../model/filings/space-service.ts";
import type { SpaceStation } from "../model/filings/space-station.ts";
import { roundUp } from "../model/format.ts";
import { distinct, groupBy } from "../model/lists.ts";
import { type Outcome, undecided } from "../model/outcome.ts";
import type { Finding } from "../model/report.ts";
import { provisionsOver, type Rules } from "./band-index.ts";
import { CarrierBounds } from "./bounded.ts";
import type { OfCarrier } from "./carrier-sums.ts";
import { addedUp, occupancyIn, worstOfEach } from "./carrier-sums.ts";
import { outcomesOf, toFinding } from "./finding.ts";
import type { CompiledProvision } from "./rule-set.ts";

export interface FindingSource {
  provision: CompiledProvision;
  outcome: Pick<Outcome, "proposals" | "allowance">;
  /** Set where each trial of a remedy is too costly for a search: only the outcome's own proposals are tried. */
  costly?: boolean;
  undecidedBy?: readonly string[];
}

export interface Evaluated {
  findings: Finding[];
  /** What lies behind each finding, in the same order. */
  sources: FindingSource[];
  assumptions: string[];
  notes: string[];
}

class SharedWork implements Evaluation {
  /** Seldom more than one. */
  private readonly worked: { work: unknown; value: unknown }[] = [];

  constructor(
    private readonly filing: Filing,
    private readonly notes: string[] = [],
  ) {}

  once<T>(work: (filing: Filing) => T): T {
    for (const each of this.worked) if (each.work === work) return each.value as T;
    const value = work(this.filing);
    this.worked.push({ work, value });
    return value;
  }

  note(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text);
  }
}

/**
 * The outcomes of a provision that applies, or that might apply if the fields in `undecidedBy` were known. A limit that
 * is met passes either way. One that is not met decides nothing.
 */
export function outcomesIfApplies(undecidedBy: readonly string[], evaluate: () => Outcome | Outcome[]): Outcome[] {
  const outcomes = outcomesOf(evaluate);
  if (undecidedBy.length === 0 || outcomes.length === 0) return outcomes;
  const depends = `Whether this applies depends on ${distinct([], undecidedBy).join(" and ")}.`;
  if (outcomes.every(({ met }) => met === true))
    return outcomes.map((each) =>
      Object.assign({}, each, { assumptions: [...(each.assumptions ?? []), `${depends} It is taken to.`] }),
    );
  const missing = [...undecidedBy, ...outcomes.flatMap((outcome) => outcome.missing ?? [])];
  const excessDb = Math.max(...outcomes.map(({ met, marginDb = 0 }) => (met === false ? -marginDb : 0)));
  const { turningPoints, message } = outcomes.find((each) => each.turningPoints) ?? {};
  const by = outcomes.some(({ boundedOver }) => boundedOver) ? "by at least" : "by";
  const ifSo = excessDb > 0 ? `If it does, it is exceeded ${by} ${roundUp(excessDb)} dB.` : message;
  return [Object.assign(undecided(missing, ifSo ? `${depends} ${ifSo}` : depends), { turningPoints })];
}

/** Puts a filing through each of the provisions that applies to it. `supplied` are assumptions made outside it. */
export function evaluateProvisions(
  rules: Rules,
  filing: Filing,
  supplied: readonly string[] = [],
  explained = false,
): Evaluated {
  if (!emissionsOf(filing) && !("shells" in filing)) return evaluateCarrier(rules, filing, supplied, explained);
  const [assumptions, notes] = [new Set(supplied), new Set<string>()];
  const found = leadingWithEachShell(filing).flatMap((shell) => {
    const items = carriersOf(shell).flatMap(({ id, filing: carrier }) => {
      const evaluated = evaluateCarrier(rules, carrier, supplied, explained);
      for (const each of evaluated.assumptions) assumptions.add(each);
      for (const each of evaluated.notes) notes.add(each);
      const sameBoost =
        (carrier as SpaceStation).powerBoostPercentTime === (filing as SpaceStation).powerBoostPercentTime;
      return evaluated.sources.map((source, index) => {
        const finding = evaluated.findings[index] as Finding;
        if (id !== undefined) finding.emissionIds = [id];
        const { addsWithinMHz } = source.provision;
        const adds = addsWithinMHz !== undefined && !areAlternatives(filing);
        return {
          finding,
          source,
          service: (carrier as Serving).service,
          allowance: source.outcome.allowance && { ...source.outcome.allowance, occasion: sameBoost ? undefined : id },
          undecidedBy: source.undecidedBy,
          group: alternativeGroupOf(filing, carrier),
          occupancy: adds ? occupancyIn(carrier, addsWithinMHz, rules.defaults) : undefined,
        };
      });
    });
    return [...byLimit(items).flatMap(sumsOf), ...acrossServices(items)];
  });
  const worst = byLimit(found).flatMap(worstOfEach);
  return {
    findings: worst.map(({ finding }) => finding),
    sources: worst.map(({ source }) => source),
    assumptions: [...assumptions],
    notes: [...notes],
  };
}

type Judged = OfCarrier & { source: FindingSource; service: string | undefined };

function sumsOf<T extends Judged>(alike: readonly [T, ...T[]]): T[] {
  return addedUp(alike, alike[0].source.provision.addsWithinMHz ?? 0);
}

/** A document may give each service a row of its own, but their power adds all the same. */
function acrossServices<T extends Judged>(items: readonly T[]): T[] {
  if (items.every(({ service }) => service === items[0]?.service)) return [];
  const idOf = ({ finding }: T): string | undefined => finding.emissionIds?.[0];
  const adding = items.filter(({ finding, occupancy }) => occupancy && finding.marginDb !== null);
  const families = groupBy(adding, ({ finding: { rule, force, unit, percentTime }, source }) =>
    [rule, force, unit, percentTime, source.provision.addsWithinMHz].join(),
  );
  return [...families.values()].flatMap((family) => {
    const byCarrier = groupBy(family, idOf);
    const isUnderOneRow = ({ finding, source }: T): boolean =>
      (finding.emissionIds ?? []).every((id) =>
        byCarrier.get(id)?.some((each) => each.source.provision === source.provision),
      );
    return sumsOf(worstOfEach(family) as [T, ...T[]]).filter((each) => !isUnderOneRow(each));
  });
}

/** A provision may hold several limits, one for each percentage of time. */
function byLimit<T extends { finding: Finding; source: FindingSource }>(items: readonly T[]): [T, ...T[]][] {
  return [...groupBy(items, ({ source }) => source.provision).values()].flatMap((alike) => [
    ...groupBy(alike, ({ finding }) => finding.percentTime).values(),
  ]);
}

/** One carrier, in the filing's own orbit. */
function evaluateCarrier(rules: Rules, filing: Filing, supplied: readonly string[], explained: boolean): Evaluated {
  const result: Evaluated = { findings: [], sources: [], assumptions: supplied.slice(), notes: [] };
  if (filing.bandwidthMHz === undefined) result.assumptions.push(widestEmissionAssumption(filing, rules.defaults));
  const evaluation = new SharedWork(filing, result.notes);
  let bounds: CarrierBounds | undefined;

  let assumptions = supplied;
  const assume = (assumption: string): void => {
    assumptions = distinct(assumptions, [assumption]);
  };

  for (const compiled of provisionsOver(rules, filing)) {
    assumptions = supplied;
    const undecidedBy = compiled.applies(filing, assume);
    if (!undecidedBy) {
      if (assumptions !== supplied) result.assumptions = distinct(result.assumptions, assumptions);
      continue;
    }
    const evaluate = (): Outcome | Outcome[] => {
      const found = compiled.evaluate(filing, evaluation);
      if (
        Array.isArray(found) ||
        !found.missing?.length ||
        !compiled.takesBounds ||
        // Advice is not worth a search, except over a given range of elevation, which the tiles leave most links with.
        (compiled.provision.force === "advice" && !rangesOf(filing)?.elevationDeg)
      )
        return found;
      bounds ??= new CarrierBounds(filing as Station, rules.defaults, (completed) => new SharedWork(completed));
      return bounds.settle(compiled, found);
    };
    for (const outcome of outcomesIfApplies(undecidedBy, evaluate)) {
      result.findings.push(toFinding(compiled, outcome, assumptions, explained));
      result.sources.push({
        provision: compiled,
        outcome,
        undecidedBy: outcome.boundedOver ? [...undecidedBy, ...outcome.boundedOver] : undecidedBy,
      });
    }
  }
  return result;
}
