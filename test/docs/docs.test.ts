import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { generatedFiles } from "../../scripts/generated-files.ts";
import { bandcheck, scratchFolder } from "../support/cli.ts";
import { anchorsIn, PAGES } from "./pages.ts";

it.each(Object.entries(generatedFiles()))("%s is up to date (npm run generate writes it)", (path, content) => {
  expect(readFileSync(path, "utf8") === content).toBe(true);
});

it.each(PAGES)("every link in %s leads to a file, and to a heading that it has", (page) => {
  const broken = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)]
    .filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(target) || (anchor && !anchorsIn(target).includes(anchor));
    })
    .map(([link]) => link);
  expect(broken).toEqual([]);
});

it.each(PAGES.filter((page) => page.includes("reference")))(
  "%s has no doubled full stop or unexplained field",
  (page) => {
    expect(readFileSync(page, "utf8").match(/^.*(\w\.\.(\s|$)|\| {2}\|$).*$/gm)).toBeNull();
  },
);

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
