import type { Defaults } from "../model/documents/defaults.ts";
import type { ValueRange } from "../model/filings/ranges.ts";
import { roundDown } from "../model/format.ts";
import type { Outcome } from "../model/outcome.ts";
import { rangeAssumptions } from "./assumptions.ts";
import type { Purpose } from "./completions.ts";
import { completionsOf } from "./completions.ts";
import type { plainMarginOver } from "./plain-dish.ts";
import type { MarginOver } from "./turning.ts";
import { turningPoints } from "./turning.ts";
import type { Station, Unknowns } from "./unknowns.ts";
import { lacksPower, PROBE_DBW, unknownsFor } from "./unknowns.ts";
import { turningMessage } from "./wording.ts";

/** As much of an outcome or a finding as a bound looks at. */
export type Judged = Pick<Outcome, "met" | "marginDb" | "missing">;

export interface Question<T> extends Purpose {
  filing: Station;
  defaults: Defaults;
  judge(completed: Station): T[];
  read(result: T): Judged;
  /** These two give the same objects again for the same arguments, so that what was worked out for them is kept. */
  unknownsFor?: typeof unknownsFor;
  completions?: typeof completionsOf;
  /** The limit is only in play if the emission is at least this wide. */
  leastBandwidthMHz?: number;
  referenceMHz?: number | undefined;
  quickMargins?(unknowns: Unknowns, worst: readonly T[]): ReturnType<typeof plainMarginOver>;
}

/** What holds over the ranges of the absent fields: the results that decide it, or else what would. */
export interface Bound<T> {
  unknowns: Unknowns;
  assumptions: string[];
  decided?: T[];
  open?: Required<Pick<Outcome, "missing" | "message" | "turningPoints">>;
}

const AT_WORST = "The figures are for the worst of what is not filed.";
const AT_BEST = "The figures are for the best of what is not filed.";

function marginOf<T>({ read }: Question<T>, results: readonly T[]): number {
  let least = Infinity;
  for (const result of results) {
    const { met, marginDb = met === true ? Infinity : -Infinity } = read(result);
    least = Math.min(least, met === "undecided" ? -Infinity : marginDb);
  }
  return least;
}

function missingIn<T>({ read }: Question<T>, results: readonly T[]): string[] {
  const all: string[] = [];
  for (const result of results) all.push(...(read(result).missing ?? []));
  return all;
}

/** The results of the worst or the best completion. Undefined where there is none. */
function extreme<T>(question: Question<T>, unknowns: Unknowns, side: "most" | "least"): T[] | undefined {
  const { filing, judge, read, completions = completionsOf } = question;
  let found: { results: T[]; rank: number } | undefined;
  for (const completed of completions(filing, unknowns, side, question)) {
    const results = judge(completed);
    const marginDb = marginOf(question, results);
    const rank =
      side === "most"
        ? -marginDb
        : results.some((each) => read(each).met === false)
          ? Math.max(marginDb, -Number.MAX_VALUE)
          : Infinity;
    if (!found || rank > found.rank) found = { results, rank };
  }
  return found?.results;
}

function withinPlay(
  { leastBandwidthMHz = 0 }: Pick<Question<unknown>, "leastBandwidthMHz">,
  unknowns: Unknowns,
): Unknowns {
  const [low = Infinity, high = 0] = unknowns.bandwidthMHz ?? [];
  return low < leastBandwidthMHz
    ? Object.assign({}, unknowns, { bandwidthMHz: [Math.min(high, leastBandwidthMHz), high] as ValueRange })
    : unknowns;
}

/** The ranges that the question needs, and the worst results over them. One absent field can hide the need for another. */
export function worstOver<T>(
  question: Question<T>,
  missing: readonly string[],
): { unknowns: Unknowns; worst: T[] } | undefined {
  const { filing, defaults } = question;
  const ranges = missing.length > 0 && (question.unknownsFor ?? unknownsFor)(filing, missing, defaults);
  const unknowns = ranges && withinPlay(question, ranges);
  const worst = unknowns && extreme(question, unknowns, "most");
  if (!unknowns || !worst) return undefined;
  const more = missingIn(question, worst).filter(
    (field) => !missing.includes(field) && unknownsFor(filing, [field], defaults),
  );
  return more.length > 0 ? worstOver(question, [...missing, ...more]) : { unknowns, worst };
}

/** Decides over the whole range of the `missing` fields. Undefined where they cannot be bounded. */
export function boundOver<T>(question: Question<T>, missing: readonly string[]): Bound<T> | undefined {
  const found = worstOver(question, missing);
  if (!found) return undefined;
  const { unknowns, worst } = found;
  const { filing, read, receiver, referenceMHz = 0 } = question;
  const worstDb = marginOf(question, worst);
  const assumptions = rangeAssumptions(unknowns);
  if (lacksPower(unknowns)) {
    if (!(worstDb >= 0 && worstDb < Infinity)) return undefined;
    const points = [{ field: "eirpDbw", atMost: roundDown(PROBE_DBW + worstDb) }];
    return {
      unknowns,
      assumptions,
      open: { missing: ["eirpDbw"], turningPoints: points, message: turningMessage(points, []) },
    };
  }
  if (worstDb >= 0) return { unknowns, assumptions: [...assumptions, AT_WORST], decided: worst };
  if (
    worst.every(
      (each) =>
        read(each).met === "undecided" && read(each).missing?.every((field) => missing.includes(field)) !== false,
    )
  )
    return undefined;

  const quick = question.quickMargins?.(unknowns, worst);
  const marginOver: MarginOver = (field, range) => {
    if (quick && field === "antennaGainDbi") return quick(range, unknowns.bandwidthMHz?.[0]);
    if (quick && field === "bandwidthMHz") return quick(unknowns.antennaGainDbi, range[0]);
    const results = extreme(question, { ...unknowns, [field]: range }, "most");
    return results ? marginOf(question, results) : -Infinity;
  };
  // Each step of the search would be a simulation.
  const simulated = receiver === "in-orbit";
  const points = simulated
    ? []
    : turningPoints(unknowns, marginOver, worstDb, referenceMHz, filing.eirpDbw !== undefined || "eirpDbw" in unknowns);
  const mayBeMet =
    points.length > 0 ||
    unknowns.antennaGainDbi?.some((gainDbi) => (quick?.([gainDbi, gainDbi], unknowns.bandwidthMHz?.[1]) ?? -1) >= 0);
  const best = !mayBeMet ? extreme(question, unknowns, "least") : undefined;
  if (best?.some((each) => read(each).met === false))
    return { unknowns, assumptions: [...assumptions, AT_BEST], decided: best };
  const fields = Object.keys(unknowns);
  return {
    unknowns,
    assumptions,
    open: {
      missing: [...fields, ...missingIn(question, worst)],
      turningPoints: points,
      message: turningMessage(points, fields),
    },
  };
}
