import { Command, CommanderError } from "commander";
import { InputError } from "../functions/engine/model/schema/problem.ts";
import { ENGINE_VERSION } from "../functions/engine/model/version.ts";
import { addArea } from "./commands/area.ts";
import { addCheck } from "./commands/check.ts";
import { addDerive } from "./commands/derive.ts";
import { addPlan } from "./commands/plan.ts";
import { addRules } from "./commands/rules.ts";
import { addService } from "./commands/service.ts";
import { addStudy } from "./commands/study.ts";
import { addTemplate } from "./commands/template.ts";
import { EXIT, warn } from "./io.ts";

export async function run(argv: readonly string[]): Promise<void> {
  const program = new Command("bandcheck")
    .description("Checks radio filings against the ITU-R sharing Recommendations.")
    .version(ENGINE_VERSION)
    .exitOverride();
  for (const add of [addCheck, addTemplate, addPlan, addArea, addDerive, addStudy, addRules, addService]) add(program);

  try {
    await program.parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.refused;
      return;
    }
    process.exitCode = EXIT.refused;
    if (error instanceof InputError || isSystemError(error)) for (const line of error.message.split("\n")) warn(line);
    else console.error("This is a fault in bandcheck. Please report it, with the input if you can.\n", error);
  }
}

/** A missing file, a port in use and the like, which the message alone explains. */
function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && "syscall" in error;
}
