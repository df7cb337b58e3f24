import { type Command, Option } from "commander";
import type { AreaFlags } from "../area-run.ts";
import { withReceiverOptions } from "../intake-options.ts";
import { threadsOption } from "../parallel.ts";
import { withRuleOptions } from "../rule-options.ts";
import { withTerrainOptions } from "../terrain-options.ts";

export function addArea(program: Command): void {
  const command = program
    .command("area")
    .description("draw, as GeoJSON, where a transmitter would exceed a receiver's criteria")
    .argument("<file>", "a fixed-station or earth-station filing in JSON, or - for standard input; it needs no place")
    .option("--receiver <id>", "which one, if the file of receivers has several")
    .option("--radius <km>", "how far to look (default: 50)", Number)
    .option("--step <m>", "the side of a cell (default: 500)", Number)
    .addOption(
      new Option("--aim <way>", "turn a link toward the receiver from each cell, or keep its azimuth")
        .choices(["receiver", "filed"])
        .default("receiver"),
    )
    .addOption(threadsOption());
  withRuleOptions(withReceiverOptions(withTerrainOptions(command, { climate: true }))).action(
    async (file: string, flags: AreaFlags) => (await import("../area-run.ts")).runArea(file, flags),
  );
}
