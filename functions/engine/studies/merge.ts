import { formatNumber } from "../model/format.ts";
import { verdictOf } from "../model/verdict.ts";
import type { RuleSet } from "../rules/rule-set.ts";
import { judgeStudy } from "./judge.ts";
import { locateSlice, type StudyPlan } from "./plan.ts";
import type { StudyResult } from "./result.ts";
import { RunMerger } from "./run-merger.ts";
import type { RunPlan } from "./run-plan.ts";
import { runSlice, type Slice } from "./slice.ts";

/** Ranks windows by the level for the first percentage asked, and then by their mean. */
function severityOf(result: StudyResult): [number, number] {
  if (result.kind !== "time-distribution") return [result.worst.meanDbw ?? -Infinity, 0];
  return [result.levels[0]?.levelDbw ?? -Infinity, result.meanDbw ?? -Infinity];
}

/** The result in the worst reference bandwidth, saying which that is and who is outside it. */
function worstWindow(
  { study, runs, assumptions: supplied = [] }: StudyPlan,
  results: readonly StudyResult[],
): StudyResult {
  const worst = results.reduce((a, b) => {
    const [[aLevel, aMean], [bLevel, bMean]] = [severityOf(a), severityOf(b)];
    return (bLevel - aLevel || bMean - aMean) > 0 ? b : a;
  });
  const { centreMHz, parts } = (runs[results.indexOf(worst)] as RunPlan).study;
  const heard = new Set(runs.slice(0, results.length).flatMap((run) => run.study.parts.map(({ index }) => index)));
  const assumptions = [
    ...supplied,
    ...study.interferers.flatMap((_, index) =>
      heard.has(index) ? [] : [`interferers[${index}] is outside the receiver's band, and adds nothing.`],
    ),
    ...(results.length > 1
      ? [
          `The levels are for the worst reference bandwidth, round ${formatNumber(centreMHz, 6)} MHz, which holds ${parts.length} of the interferers.`,
        ]
      : []),
    ...worst.assumptions,
  ];
  return { ...worst, complete: results.every(({ complete }) => complete), assumptions };
}

/** Takes a study's slices in any order, each as often as it comes, and always gives the same result. */
export class StudyMerger {
  private readonly seen = new Set<number>();
  private readonly mergers: Map<RunPlan, RunMerger>;

  /** `ruleSet` is the one that the study was planned with. */
  constructor(
    private readonly ruleSet: RuleSet,
    private readonly plan: StudyPlan,
  ) {
    if (ruleSet.digest !== plan.ruleSetDigest) throw new RangeError("The study was planned with another rule set.");
    this.mergers = new Map(plan.runs.map((run) => [run, new RunMerger(run)]));
  }

  add(slice: Slice): void {
    const { run, part } = locateSlice(this.plan, slice.index);
    if (this.seen.has(slice.index)) return;
    this.seen.add(slice.index);
    this.mergers.get(run)?.add({ ...slice, index: part });
  }

  /** Throws unless every slice has been added. */
  result(): StudyResult {
    const { ruleSet, plan, seen } = this;
    if (seen.size < plan.sliceCount)
      throw new RangeError(`Only ${seen.size} of ${plan.sliceCount} slices have been run.`);
    const results = [...this.mergers].map(([run, merger]) => (run.sliceCount > 0 ? merger.result() : undefined));
    const first = worstWindow(plan, results.slice(0, plan.reportedCount) as StudyResult[]);
    if (first.kind !== "time-distribution" || plan.study.receiver.receiverType === undefined) return first;
    const findings = judgeStudy(ruleSet, plan, results);
    return { ...first, verdict: verdictOf(findings), findings };
  }
}

/** Runs every slice in this thread. */
export function runPlan(ruleSet: RuleSet, plan: StudyPlan): StudyResult {
  const merger = new StudyMerger(ruleSet, plan);
  for (let index = 0; index < plan.sliceCount; index++) merger.add(runSlice(plan, index));
  return merger.result();
}
