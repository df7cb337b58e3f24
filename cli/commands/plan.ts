import type { Command } from "commander";
import { planSite } from "../../functions/engine/check/plan.ts";
import { parseFiling } from "../../functions/engine/model/filings/filing.ts";
import { planText } from "../../functions/report/plan.ts";
import { print, printJson, withJsonFile } from "../io.ts";
import { chosenRules, formatOption, type RuleOptions, withRuleOptions } from "../rule-options.ts";
import { chosenTerrain, overTerrain, type TerrainFlags, withTerrainOptions } from "../terrain-options.ts";

export function addPlan(program: Command): void {
  withRuleOptions(withTerrainOptions(program.command("plan")))
    .description("show the highest e.i.r.p. that a site may use at each azimuth, and the sectors to avoid")
    .argument("<file>", "a fixed-station filing in JSON, or - for standard input; it needs no azimuth")
    .option("--step <degrees>", "the step in azimuth", Number, 1)
    .addOption(formatOption("text", "json"))
    .action(async (file: string, options: RuleOptions & TerrainFlags & { step: number; format: string }) => {
      const ruleSet = chosenRules(options);
      const terrain = await chosenTerrain(options);
      const plan = await withJsonFile(file, (value) => {
        const site = parseFiling(value);
        return overTerrain(terrain, (survey) => planSite(ruleSet, site, { stepDeg: options.step }, survey));
      });
      if (options.format === "json") printJson(plan);
      else print(planText(plan));
    });
}
