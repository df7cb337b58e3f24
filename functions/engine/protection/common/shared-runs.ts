import { toDb } from "../../../radio/units.ts";
import { slackOf } from "../../stations/slack.ts";
import type { RunStudy } from "../../studies/cases.ts";
import type { TimeStudy } from "../../studies/criteria.ts";
import { timingKey } from "../../studies/criteria.ts";
import { shiftedSpread } from "../../studies/curves.ts";
import type { LevelDbw, RunPlan } from "../../studies/run-plan.ts";
import { sceneOf } from "../../studies/run-plan.ts";
import type { FinishedRun } from "./simulation.ts";

/** Carriers that differ only in strength and frequency have the same distribution, moved by so many dB, so one run serves them all. */
export class SharedRuns {
  private readonly made = new Map<string, { run: FinishedRun; strengthDb: number }>();

  keep(plan: RunPlan, run: FinishedRun): void {
    if (plan.stepS > 0) this.made.set(keyOf(plan), { run, strengthDb: strengthDb(plan) });
  }

  like(plan: RunPlan): FinishedRun | undefined {
    const known = plan.stepS > 0 && this.made.get(keyOf(plan));
    if (!known) return undefined;
    const byDb = strengthDb(plan) - known.strengthDb;
    const moved = (levelDbw: LevelDbw): LevelDbw => (levelDbw === null ? null : levelDbw + byDb);
    const { result, spread } = known.run;
    const levels = result.levels.map((level) => ({
      ...level,
      levelDbw: moved(level.levelDbw),
      atLeastDbw: moved(level.atLeastDbw),
      ...(level.atMostDbw !== undefined && { atMostDbw: moved(level.atMostDbw) }),
    }));
    return { plan, result: { ...result, levels, meanDbw: moved(result.meanDbw) }, spread: shiftedSpread(spread, byDb) };
  }
}

function keyOf({ study, stepS, stepCount }: RunPlan): string {
  const { interferers, receiver, timeBase, percentTimes, onEquator } = study as RunStudy<TimeStudy>;
  const filings = interferers.flatMap((each) => (each.type === "filing" ? [each.filing] : []));
  // With its diameter filed, a dish's beam narrows as the frequency rises.
  const shapes = filings.map((each) => [
    timingKey(each),
    slackOf(each),
    "antennaDiameterM" in each && each.frequencyMHz,
  ]);
  return JSON.stringify([shapes, receiver.minElevationDeg, timeBase, percentTimes, onEquator, stepS, stepCount]);
}

function strengthDb(plan: RunPlan): number {
  const { emitters, frequencyMHz } = sceneOf(plan);
  return (emitters[0]?.powerDbw ?? 0) - 2 * toDb(frequencyMHz);
}
