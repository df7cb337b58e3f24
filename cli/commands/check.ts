import type { Command } from "commander";
import { refuseUnused } from "../../functions/engine/model/schema/refusal.ts";
import type { WriterOptions } from "../../functions/report/writer.ts";
import { today } from "../../functions/store/clock.ts";
import { CheckPool } from "../check/pool.ts";
import { CheckRun } from "../check/run.ts";
import {
  chosenIntake,
  chosenReceiverIntake,
  type IntakeFlags,
  type ReceiverFlags,
  withIntakeOptions,
  withReceiverOptions,
} from "../intake-options.ts";
import { threadsOption } from "../parallel.ts";
import { chosenRules, formatOption, type RuleOptions, withRuleOptions } from "../rule-options.ts";
import { chosenTerrain, type TerrainFlags, withTerrainOptions } from "../terrain-options.ts";
import { isThreaded, WRITERS } from "../writers.ts";

type Format = keyof typeof WRITERS;

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("check filings or a whole register against the rules")
    .argument(
      "<file...>",
      "CSV, TSV, .xlsx, JSON, JSON Lines, T11 notices, TLE, OMM, or space notices (.mdb, or a folder or zip of CSV); - for standard input",
    )
    .addOption(formatOption(...(Object.keys(WRITERS) as [Format, ...Format[]])))
    .addOption(threadsOption())
    .option("--explain", "in text, show the working of every finding")
    .option("--applicant <name>", "in HTML, whom the report is for")
    .option("--reference <text>", "in HTML, the application's reference")
    .option("--date <YYYY-MM-DD>", "in HTML, the date printed on the report (default: today)");
  withRuleOptions(withReceiverOptions(withIntakeOptions(withTerrainOptions(command, { climate: true })))).action(
    async (
      files: string[],
      flags: RuleOptions &
        IntakeFlags &
        ReceiverFlags &
        TerrainFlags &
        WriterOptions & { format: Format; threads: number },
    ) => {
      if (flags.format !== "html") refuseUnused(flags, ["applicant", "reference", "date"], "without --format html");
      const intake = await chosenIntake(flags);
      const receiverIntake = chosenReceiverIntake(flags);
      const ruleSet = chosenRules(flags);
      const terrain = await chosenTerrain(flags);
      const receivers =
        flags.receivers === undefined
          ? undefined
          : await (await import("../receivers.ts")).readReceivers(flags.receivers, receiverIntake, ruleSet, terrain);
      const { format, rule, asOf, threads } = flags;
      const day = asOf ? today() : (ruleSet.day as string);
      // Each filing draws on the budgets that the one before it left, and each thread would need its own tiles.
      const pool =
        isThreaded(format) && !receivers && !terrain
          ? new CheckPool({ documents: [...ruleSet.documents.values()], day, rule, asOf, format }, threads)
          : undefined;
      const run = new CheckRun({ ruleSet, writer: await WRITERS[format](flags, ruleSet), receivers }, terrain, pool);
      try {
        for (const file of files) await run.checkFile(file, intake);
      } finally {
        await pool?.close();
      }
      process.exitCode = await run.finish({ summaryToStderr: flags.format !== "text" });
    },
  );
}
