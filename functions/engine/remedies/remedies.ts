import { firstIndexWhere } from "../../radio/minimise.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import { emissionsOf } from "../model/filings/emissions.ts";
import type { Filing, FilingKind, FilingOf } from "../model/filings/filing.ts";
import { carrierNames } from "../model/format.ts";
import type { Proposal } from "../model/outcome.ts";
import type { Finding, Remedy } from "../model/report.ts";
import type { Patch } from "../model/schema/merge-patch.ts";
import { joinPatches } from "../model/schema/merge-patch.ts";
import { isUnmet, worstFirst } from "../model/verdict.ts";
import type { Evaluated, FindingSource } from "../rules/evaluate.ts";
import type { Transmitter } from "../stations/emission.ts";
import { lowered, POWER_FIELDS } from "../stations/emission.ts";
import { carriersChanged, lowerEachCarrier } from "./carriers.ts";
import { lowerPower, moveFrequency, widenBandwidth } from "./emission.ts";
import {
  enlargeAntenna,
  narrowPowerControl,
  raiseLeastElevation,
  turnInAzimuth,
  turnInElevation,
} from "./ground-station.ts";
import { raiseAltitude } from "./space-station.ts";
import { type Reassess, Trial, WholeFilingTrial, Workbench } from "./trial.ts";

/** Gives one kind of change, best first. The first that works is offered. */
type Search<F extends Filing> = (trial: Trial<F>) => Proposal[];

const METHOD_PROPOSALS = "the method's own proposals";

/** Cheapest first. A device or a victim is tied to its band, so it is not told to leave it. */
const SEARCHES: { [K in FilingKind]: (Search<FilingOf<K>> | typeof METHOD_PROPOSALS)[] } = {
  "fixed-station": [
    lowerPower,
    narrowPowerControl,
    turnInAzimuth,
    turnInElevation,
    enlargeAntenna,
    widenBandwidth,
    METHOD_PROPOSALS,
    moveFrequency,
  ],
  "space-station": [lowerPower, widenBandwidth, raiseAltitude, METHOD_PROPOSALS, moveFrequency],
  "earth-station": [
    lowerPower,
    narrowPowerControl,
    enlargeAntenna,
    widenBandwidth,
    raiseLeastElevation,
    METHOD_PROPOSALS,
    moveFrequency,
  ],
  "interference-assessment": [METHOD_PROPOSALS],
  "mobile-system": [lowerPower, METHOD_PROPOSALS],
  "short-range-device": [lowerPower, METHOD_PROPOSALS],
};

/** The most changes that one remedy combines. */
const MAX_COMBINED = 6;
/** Each trial checks every carrier again, so a filing with more than this is only told how far to lower each. */
const MAX_SEARCHED_CARRIERS = 24;
const STEPS_PER_DB = 100;
const MAX_CUT_DB = 100;
const CHANGE_OF_DESIGN = "This is a change of design.";

type SearchEntry = (typeof SEARCHES)[FilingKind][number];

/** A finding that is not met, with what each search found for it. */
interface Unmet {
  finding: Finding;
  source: FindingSource;
  found: Map<SearchEntry, Proposal[]>;
}

/** The proposals of one search that work. A method's are separate changes; any other search's are ranked, best first. */
function run(filing: Filing, search: SearchEntry, trial: Trial, source: FindingSource): Proposal[] {
  const works = ({ patch }: Proposal): boolean => trial.works(patch);
  const found =
    search === METHOD_PROPOSALS
      ? (source.outcome.proposals?.() ?? []).filter(works)
      : [(search as Search<Filing>)(trial).find(works) ?? []].flat();
  const { emissionIds } = trial.finding;
  return emissionIds
    ? found.map((each) => ({
        ...each,
        summary: `For ${carrierNames(carriersChanged(filing, emissionIds, each.patch))}: ${each.summary}`,
        patch: trial.whole(each.patch),
      }))
    : found;
}

function searchesFor({ kind }: Filing, finding: Finding, { costly }: FindingSource): SearchEntry[] {
  // A protected receiver proposes the move that clears its own band, which is nearer than the provision's edge.
  return SEARCHES[kind].filter((search) =>
    costly ? search === METHOD_PROPOSALS : search !== moveFrequency || finding.receiverId === undefined,
  );
}

function published(proposals: readonly Proposal[]): Remedy[] {
  const patches = proposals.map(({ patch }) => JSON.stringify(patch));
  return proposals
    .filter((_, index) => patches.indexOf(patches[index] as string) === index)
    .toSorted((a, b) => Number(a.changesDesign ?? false) - Number(b.changesDesign ?? false))
    .map(({ summary, patch, changesDesign }) => ({
      summary: changesDesign ? `${summary} ${CHANGE_OF_DESIGN}` : summary,
      patch,
    }));
}

/** For each kind of change, the least that makes the whole filing pass: the worst finding's own, or else a larger one. */
function singleChanges(bench: Workbench, unmet: readonly Unmet[]): Proposal[] {
  const [worst] = unmet;
  if (!worst) return [];
  const { finding, source, found } = worst;
  const passes = ({ patch }: Proposal): boolean => bench.passes(patch);
  const trial = new WholeFilingTrial(bench, finding, source.provision);
  const searched = [...found].flatMap(([search, proposals]) => {
    const enough = proposals.filter(passes);
    if (enough.length > 0 || proposals.length === 0 || search === METHOD_PROPOSALS) return enough;
    if (search === moveFrequency) return run(bench.filing, search, trial, source);
    // A change that passes mends every finding. So there is none if one finding has none, and none less than any finding's own.
    const ofOthers = unmet.flatMap((each) => (each.finding.marginDb === null ? [] : [each.found.get(search)]));
    if (ofOthers.some((each) => each?.length === 0)) return [];
    const borrowed = ofOthers.flatMap((each) => each ?? []).find(passes);
    return borrowed ? [borrowed] : run(bench.filing, search, trial, source);
  });
  const others = unmet.slice(1).flatMap((each) => each.found.get(METHOD_PROPOSALS) ?? []);
  // Two proposals whose sentences differ only in their numbers are the same kind of change.
  const byKind = new Map<string, Proposal>();
  for (const proposal of [...searched, ...others.filter(passes)]) {
    const kind = proposal.summary.replace(/^For .*?: |-?\d[\d.]*/g, "").split(/[,.]/)[0] ?? "";
    if (!byKind.has(kind)) byKind.set(kind, proposal);
  }
  return [...byKind.values()];
}

/** Where no one change is enough: the cheapest for each finding in turn, worst first, until the filing passes. */
function combinedChange(bench: Workbench, unmet: readonly Unmet[]): Proposal[] {
  const parts: Proposal[] = [];
  let patch: Patch = {};
  for (const { finding, source, found } of unmet) {
    if (parts.length > 0 && new Trial(bench, finding, source.provision).mends(patch)) continue;
    const cheapest = [...found.values()].flat().find((each) => !each.changesDesign) ?? [...found.values()].flat()[0];
    if (!cheapest || parts.push(cheapest) > MAX_COMBINED) return [];
    patch = joinPatches(patch, cheapest.patch);
  }
  if (parts.length < 2 || !bench.passes(patch)) return [];
  const power = parts.findIndex((each) => each.summary.startsWith("Lower the power"));
  const others = parts
    .filter((_, index) => index !== power)
    .map((each) => each.patch)
    .reduce(joinPatches, {});
  if (power >= 0 && !POWER_FIELDS.some((field) => field in others)) {
    // The other changes may have made up part of the excess.
    const cutBy = (steps: number): Patch =>
      joinPatches(others, lowered(bench.filing as Transmitter, steps / STEPS_PER_DB));
    const steps = firstIndexWhere(MAX_CUT_DB * STEPS_PER_DB, (each) => bench.passes(cutBy(each)));
    if (bench.passes(cutBy(steps))) {
      patch = cutBy(steps);
      parts.splice(power, 1);
      if (steps > 0) parts.push({ summary: `Lower the power by ${steps / STEPS_PER_DB} dB.`, patch });
    }
  }
  const summary =
    parts.length === 1
      ? (parts[0] as Proposal).summary
      : `Make ${parts.length} changes together. ${parts.map((each) => each.summary).join(" ")}`;
  return [{ summary, patch, changesDesign: parts.some((each) => each.changesDesign) }];
}

/**
 * Gives the changes that make the whole filing pass. It also puts before each unmet finding's hints the changes that
 * mend that finding and break nothing else. Every one has been checked by running the changed filing.
 */
export function findRemedies(filing: Filing, evaluated: Evaluated, defaults: Defaults, reassess: Reassess): Remedy[] {
  const allUnmet = evaluated.findings.filter(isUnmet).sort(worstFirst);
  if (allUnmet.length === 0) return [];
  const bench = new Workbench(filing, evaluated, defaults, reassess);
  const carrierCount = emissionsOf(filing)?.length ?? 0;
  const searched = new Set(
    carrierCount < 2 ? allUnmet : allUnmet.slice(0, carrierCount > MAX_SEARCHED_CARRIERS ? 0 : MAX_COMBINED),
  );
  const unmet = evaluated.findings.flatMap((finding, index): Unmet[] => {
    const source = evaluated.sources[index];
    if (!source || !searched.has(finding)) return [];
    const trial = new Trial(bench, finding, source.provision);
    const found = new Map(
      searchesFor(filing, finding, source).map((search) => [search, run(filing, search, trial, source)]),
    );
    finding.remedies.unshift(...published([...found.values()].flat()));
    return [{ finding, source, found }];
  });
  unmet.sort((a, b) => worstFirst(a.finding, b.finding));
  const single = singleChanges(bench, unmet);
  const needsMore = single.every((each) => each.changesDesign);
  if (!needsMore) return published(single);
  const combined =
    carrierCount === 0
      ? combinedChange(bench, unmet)
      : lowerEachCarrier(filing, allUnmet).filter(({ patch }) => bench.passes(patch));
  return published([...combined, ...single]);
}
