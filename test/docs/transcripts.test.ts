import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { builtCli, scratchFolder } from "../support/cli.ts";
import { PAGES, transcriptsIn } from "./pages.ts";

const PRELUDE = 'exec 2>&1; bandcheck() { "$NODE" "$MAIN" "$@"; }; npx() { "$@"; };';

/** `...` stands for any lines when it is alone, and for the rest of a line when it ends one. */
function patternOf(shown) {
  const lines = shown.map((line) =>
    line.trim() === "..."
      ? "(?:.*\\n)*"
      : `${line.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/(\\\.){3}$/, ".*")}\\n`,
  );
  return new RegExp(`^\uFEFF?${lines.join("")}$`);
}

it.each(PAGES.filter((page) => transcriptsIn(page).length > 0))(
  "the commands in %s print what it shows",
  async (page) => {
    const cwd = scratchFolder();
    cpSync("examples", join(cwd, "examples"), { recursive: true });
    const env = { ...process.env, NODE: process.execPath, MAIN: await builtCli() };
    for (const { command, shown } of transcriptsIn(page)) {
      const printed = spawnSync("sh", ["-c", `${PRELUDE} ${command}`], { cwd, env, encoding: "utf8" }).stdout;
      // Only the failure is compared as text, for its diff.
      if (!patternOf(shown).test(printed.replaceAll("\r\n", "\n")))
        expect.soft(printed, command).toBe(shown.join("\n"));
    }
  },
  180_000,
);

it("the README and the tutorial have commands to run", () => {
  for (const page of ["README.md", "docs/tutorial.md"]) expect(transcriptsIn(page)).not.toEqual([]);
});

it("output that differs from what is shown does not match it", () => {
  const pattern = patternOf(["FAIL by 3.3 dB ...", "...", "1 row"]);
  const outputs = [
    "FAIL by 3.3 dB [x]\na\nb\n1 row\n",
    "FAIL by 3.4 dB [x]\n1 row\n",
    "FAIL by 3.3 dB [x]\n1 row\nmore\n",
  ];
  expect(outputs.map((each) => pattern.test(each))).toEqual([true, false, false]);
});
