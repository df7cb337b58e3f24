import { refuse } from "../model/schema/refusal.ts";
import type { RuleSet } from "../rules/rule-set.ts";
import { sum } from "./average.ts";
import type { Case, RunStudy } from "./cases.ts";
import { casesOf, reportedRuns, runKey, runsFor, sharedRuns } from "./cases.ts";
import type { TimeStudy } from "./criteria.ts";
import { findingsFor, runFinder } from "./judge.ts";
import { planRun, type RunPlan } from "./run-plan.ts";
import { refuseTooManyEmitters } from "./scene.ts";
import { citationsOf } from "./setting.ts";
import type { Study } from "./study.ts";

/** Work is counted in paths traced: one emitter in view at one step. */
export const MAX_WORK = 1e10;

/** Plain JSON: all that a slice needs, the rules that it cites included. */
export interface StudyPlan {
  study: Study;
  ruleSetDigest: string;
  /** One for each set of interferers, window, time base and minimum elevation that is needed. */
  runs: RunPlan[];
  /** The first so many runs are the windows of the study's own result. */
  reportedCount: number;
  sliceCount: number;
  work: number;
  /** What was supplied from outside the study. Its result lists them. */
  assumptions?: string[];
}

export interface PlanOptions {
  /** A study that needs more work is refused. Default `MAX_WORK`. */
  maxWork?: number;
  /** A study that needs more is run more coarsely. Its results are then less certain, or undecided. */
  workLimit?: number;
}

/** Checks a parsed study, sizes it and cuts it into slices. Throws `InputError`, or its subclass `MissingInputError`. */
export function planStudy(
  ruleSet: RuleSet,
  study: Study,
  { maxWork = MAX_WORK, workLimit = Infinity }: PlanOptions = {},
): StudyPlan {
  refuseTooManyEmitters(study);
  const cases = study.kind === "time-distribution" ? casesOf(ruleSet, study) : [];
  const reported = reportedRuns(study, cases);
  const runsOf = (some: readonly Case[]): RunStudy[] =>
    some.flatMap((each) =>
      each.criterion.thresholds.flatMap((threshold) => runsFor(study as TimeStudy, each, threshold)),
    );
  const citations = citationsOf(ruleSet, study);
  const planned = sharedRuns([...reported, ...runsOf(cases)]).map((each, _, all) =>
    planRun(ruleSet, each, citations, workLimit / all.length),
  );
  const unrun = runFinder(planned, []);
  const open = cases.filter(
    (each) => !each.alone || findingsFor(study as TimeStudy, each, unrun).some(({ verdict }) => verdict !== "pass"),
  );
  const needed = new Set([...reported, ...runsOf(open)].map(runKey));
  const runs = planned.map((run) => (needed.has(runKey(run.study)) ? run : { ...run, sliceCount: 0, work: 0 }));
  const work = sum(runs.map((run) => run.work));
  if (work > maxWork) {
    const stepS = Math.min(...runs.filter((run) => run.sliceCount > 0).map((run) => run.stepS));
    const mend = stepS === 0 ? "fewer pointings" : `a stepS above ${stepS}, a shorter durationDays`;
    refuse(
      "",
      `The study would trace about ${work.toExponential(1)} paths, and the most is ${maxWork.toExponential(1)}. Give ${mend} or fewer interferers.`,
    );
  }
  return {
    study,
    ruleSetDigest: ruleSet.digest,
    runs,
    reportedCount: new Set(reported.map(runKey)).size,
    sliceCount: sum(runs.map((run) => run.sliceCount)),
    work,
  };
}

/** Which run a slice belongs to, and its place there. */
export function locateSlice({ runs, sliceCount }: StudyPlan, index: number): { run: RunPlan; part: number } {
  let part = index;
  for (const run of runs) {
    if (Number.isInteger(part) && part >= 0 && part < run.sliceCount) return { run, part };
    part -= run.sliceCount;
  }
  throw new RangeError(`There is no slice ${index}: the study has ${sliceCount}, from 0.`);
}
