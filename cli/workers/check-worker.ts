import { parentPort, workerData } from "node:worker_threads";
import { onDay } from "../../functions/engine/rules/calendar.ts";
import { compileRuleSet } from "../../functions/engine/rules/rule-set.ts";
import { selectRules } from "../../functions/engine/rules/select.ts";
import { checkBlock } from "../check/block.ts";
import type { CheckWork } from "../check/pool.ts";
import { LATER_FILINGS } from "../writers.ts";

const { documents, day, rule, asOf, format } = workerData as CheckWork;
const ruleSet = selectRules(onDay(compileRuleSet(documents), day), { rules: rule, asOf });
const checker = { ruleSet, writer: { filing: LATER_FILINGS[format] } };

parentPort?.on("message", (block: string) => {
  const checked = checkBlock(checker, JSON.parse(block));
  parentPort?.postMessage(checked, [checked.output.buffer]);
});
parentPort?.postMessage("ready");
