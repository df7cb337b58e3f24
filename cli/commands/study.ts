import { existsSync } from "node:fs";
import type { Command } from "commander";
import type { StudyPlan } from "../../functions/engine/studies/plan.ts";
import type { StudyResult } from "../../functions/engine/studies/result.ts";
import type { Slice } from "../../functions/engine/studies/slice.ts";
import type { TerrainStore } from "../../functions/store/terrain/terrain-store.ts";
import { EXIT, print, printJson, withJsonFile } from "../io.ts";
import { progressBar, runInThreads, threadsOption } from "../parallel.ts";
import { chosenRules, formatOption, type RuleOptions, withRuleOptions } from "../rule-options.ts";
import { chosenTerrain, type TerrainFlags, withTerrainOptions } from "../terrain-options.ts";

interface StudyOptions extends RuleOptions, TerrainFlags {
  format: string;
  threads: number;
  plan?: boolean;
}

/** Beside the bundle. Run from source there is none, and the study stays in one thread. */
const WORKER = new URL("./study-worker.js", import.meta.url);
/** A smaller study is over before a thread has started. */
const MIN_THREADED_WORK = 2e6;

function passes(result: StudyResult): boolean {
  const verdict = "verdict" in result ? result.verdict : undefined;
  return verdict ? verdict === "pass" || verdict === "not-covered" : result.complete;
}

async function study(value: unknown, options: StudyOptions, terrain: TerrainStore | undefined): Promise<void> {
  const [{ parseStudy, planStudy, runSlice, StudyMerger }, { studyPlanText, studyText }] = await Promise.all([
    import("../../functions/engine/studies/index.ts"),
    import("../../functions/report/study.ts"),
  ]);
  const ruleSet = chosenRules(options);
  const written = parseStudy(value);
  const surveyed = await terrain?.read((survey) => survey.study(ruleSet, written));
  const plan: StudyPlan = { ...planStudy(ruleSet, surveyed?.study ?? written), assumptions: surveyed?.remarks };
  if (options.plan) return options.format === "json" ? printJson(plan) : print(studyPlanText(plan));

  const merger = new StudyMerger(ruleSet, plan);
  const advance = progressBar(plan.sliceCount, "slices");
  const take = (slice: Slice): void => {
    merger.add(slice);
    advance();
  };
  const threads = Math.min(options.threads, plan.sliceCount);
  if (threads > 1 && plan.work >= MIN_THREADED_WORK && existsSync(WORKER))
    await runInThreads({ worker: WORKER, workerData: plan, count: plan.sliceCount, threads }, take);
  else for (let index = 0; index < plan.sliceCount; index++) take(runSlice(plan, index));

  const result = merger.result();
  if (options.format === "json") printJson(result);
  else print(studyText(result));
  process.exitCode = passes(result) ? EXIT.ok : EXIT.notPassed;
}

export function addStudy(program: Command): void {
  withRuleOptions(withTerrainOptions(program.command("study")))
    .description("simulate the interference to one receiver over time, azimuth or pointing")
    .argument("<file>", "a study in JSON, or - for standard input")
    .option("--plan", "show the step, length and size of the run without making it")
    .addOption(threadsOption())
    .addOption(formatOption("text", "json"))
    .action(async (file: string, options: StudyOptions) => {
      const terrain = await chosenTerrain(options);
      await withJsonFile(file, (value) => study(value, options, terrain));
    });
}
