import { existsSync } from "node:fs";
import { type Filing, parseFiling } from "../functions/engine/model/filings/filing.ts";
import { InputError, quote, suggest } from "../functions/engine/model/schema/problem.ts";
import { AreaPlan } from "../functions/engine/protection/area/area.ts";
import type { Area, AreaOptions } from "../functions/engine/protection/area/area-schema.ts";
import { joinAreas } from "../functions/engine/protection/area/join.ts";
import type { ProtectedReceiver } from "../functions/engine/protection/common/receiver.ts";
import { areaGeoJson, areaSentences } from "../functions/report/area.ts";
import type { TerrainStore } from "../functions/store/terrain/terrain-store.ts";
import { chosenReceiverIntake, type ReceiverFlags } from "./intake-options.ts";
import { print, warn, withJsonFile } from "./io.ts";
import { progressBar, runInThreads } from "./parallel.ts";
import { receiversIn } from "./receiver-file.ts";
import { chosenRules, type RuleOptions } from "./rule-options.ts";
import { chosenTerrain, overTerrain, type TerrainFlags } from "./terrain-options.ts";

export interface AreaFlags extends RuleOptions, ReceiverFlags, TerrainFlags, Pick<AreaOptions, "aim"> {
  receiver?: string;
  radius?: number;
  step?: number;
  threads: number;
}

/** All that a thread needs to work out any row. */
export interface AreaWork {
  flags: AreaFlags;
  receiver: ProtectedReceiver;
  filing: Filing;
  options: AreaOptions;
}

/** Beside the bundle. Run from source there is none, and the work stays in one thread. */
const WORKER = new URL("./area-worker.js", import.meta.url);
/** A smaller area is over before a thread has started. */
const MIN_THREADED_CELLS = 2000;
const FLAG_NAMES: Record<string, string> = { radiusKm: "--radius", stepM: "--step" };

export async function areaRow(plan: AreaPlan, row: number, terrain: TerrainStore | undefined): Promise<Area> {
  const work = plan.rows(row, (each) => each === row);
  return overTerrain(terrain, (survey) => work(survey?.terrain));
}

function chosenReceiver(all: readonly ProtectedReceiver[], id: string | undefined): ProtectedReceiver {
  const found = id === undefined && all.length === 1 ? all[0] : all.find((each) => each.id === id);
  if (found) return found;
  const ids = all.map((each) => each.id);
  const message =
    id === undefined
      ? `is needed to choose one of the file's ${all.length} receivers.`
      : `the file has no receiver ${quote(id)}.${suggest(id, ids)}`;
  throw new InputError([{ field: "--receiver", message }]);
}

/** GeoJSON goes to stdout, and the progress bar and a summary to stderr. */
export async function runArea(file: string, flags: AreaFlags): Promise<void> {
  if (flags.receivers === undefined)
    throw new InputError([{ field: "--receivers", message: "is needed. Name the file that holds the receiver." }]);
  const ruleSet = chosenRules(flags);
  const terrain = await chosenTerrain(flags);
  const all = await receiversIn(flags.receivers, chosenReceiverIntake(flags), ruleSet, terrain);
  const receiver = chosenReceiver(all, flags.receiver);
  const filing = await withJsonFile(file, parseFiling);
  const options = { radiusKm: flags.radius, stepM: flags.step, aim: flags.aim };
  let plan: AreaPlan;
  try {
    plan = new AreaPlan(ruleSet, receiver, filing, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map(({ field, message }) => ({ field: FLAG_NAMES[field] ?? field, message })));
  }

  const { rows, columns } = plan.grid;
  const parts: Area[] = [];
  const advance = progressBar(rows, "rows");
  const take = (part: Area): void => {
    parts.push(part);
    advance();
  };
  const threads = Math.min(flags.threads, rows);
  if (threads > 1 && rows * columns >= MIN_THREADED_CELLS && existsSync(WORKER)) {
    const workerData: AreaWork = { flags, receiver, filing, options };
    await runInThreads({ worker: WORKER, workerData, count: rows, threads }, take);
  } else for (let row = 0; row < rows; row++) take(await areaRow(plan, row, terrain));

  const area = joinAreas(parts as [Area, ...Area[]]);
  print(JSON.stringify(areaGeoJson(area)));
  [...areaSentences(area), ...area.assumptions].forEach(warn);
}
