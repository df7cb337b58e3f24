import { workerData } from "node:worker_threads";
import { AreaPlan } from "../../functions/engine/protection/area/area.ts";
import { type AreaWork, areaRow } from "../area-run.ts";
import { answerParts } from "../parallel.ts";
import { chosenRules } from "../rule-options.ts";
import { chosenTerrain } from "../terrain-options.ts";

const { flags, receiver, filing, options } = workerData as AreaWork;
const plan = new AreaPlan(chosenRules(flags), receiver, filing, options);
// The main thread has already told of any tiles that are not used.
const terrain = await chosenTerrain(flags, () => {});
answerParts((row) => areaRow(plan, row, terrain));
