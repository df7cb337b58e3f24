#!/usr/bin/env node
import module from "node:module";

// From Node 22 on, later runs reuse the code that V8 compiles in this one. It covers only what is loaded afterwards.
(module as { enableCompileCache?(): void }).enableCompileCache?.();
const { run } = await import("./program.ts");

// A reader that has seen enough, such as `head`, closes the pipe. The check was cut short, so it is no success.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit(process.exitCode || 1);
});

await run(process.argv);
