import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { generatedFiles } from "../../scripts/generated-files.ts";
import { bandcheck, scratchFolder } from "../support/cli.ts";

it.each(Object.entries(generatedFiles()))("%s is up to date (npm run generate writes it)", (path, content) => {
  expect(readFileSync(path, "utf8") === content).toBe(true);
});

it("every link in the manual leads to a file", () => {
  const pages = ["README.md", ...readdirSync("docs", { recursive: true }).map((name) => join("docs", name))].filter(
    (path) => path.endsWith(".md"),
  );
  const broken = pages.flatMap((path) =>
    [...readFileSync(path, "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)[^)]*\)/g)]
      .filter(([, target]) => !existsSync(join(dirname(path), target)))
      .map(([link]) => `${path} ${link}`),
  );
  expect(broken).toEqual([]);
});

it("following the guide to writing a rule turns a passing link into a failing one", async () => {
  const guide = readFileSync("docs/writing-a-rule.md", "utf8");
  const cwd = scratchFolder();
  cpSync("examples", join(cwd, "examples"), { recursive: true });
  cpSync("rules", join(cwd, "my-rules"), { recursive: true });
  writeFileSync(join(cwd, "my-rules/National-1.json"), /```json\n(.*?)```/s.exec(guide)[1]);
  const results = [];
  for (const [, command] of guide.matchAll(/^bandcheck (.*)$/gm))
    results.push(await bandcheck(command.split(" "), { cwd }));

  expect(results.map(({ code }) => code)).toEqual([0, 0, 1]);
  expect(results[1].stdout).toContain("1 passed, 0 failed");
  // -10 dBW - 0.5 dB + 41 dBi + 10 dB of power control, over 28 MHz, is 26.03 dB(W/MHz).
  expect(results[2].stdout).toMatch(/^FAIL .*\n.*National-1 section 1: margin -6\.03 dB/);
  expect((await bandcheck(["check", "examples/link-pass.json"])).code).toBe(0);
});
