import { Command, CommanderError } from "commander";
import { InputError } from "../functions/engine/model/schema/problem.ts";
import { ENGINE_VERSION } from "../functions/engine/model/version.ts";
import { addCheck } from "./commands/check.ts";
import { EXIT, warn } from "./io.ts";

export async function run(argv: readonly string[]): Promise<void> {
  const program = new Command("bandcheck")
    .description("Checks radio filings against the ITU-R sharing Recommendations.")
    .version(ENGINE_VERSION)
    .exitOverride();
  addCheck(program);
  // A check starts sooner without the other commands' code.
  if (argv[2] !== "check") (await import("./commands/others.ts")).addOthers(program);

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
