import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { writeRegister } from "../../bench/link-registers.ts";
import { bandcheck, scratchFolder } from "../support/cli.ts";
import { shippedRules } from "../support/rules.ts";

it.each([
  ["csv", 30_000, []],
  ["json", 2000, ["--rule", "F.1249-5"]],
])("gives the same %s, messages and exit code on three threads as on one", async (format, rows, flags) => {
  const path = join(scratchFolder(), "links.csv");
  writeRegister(path, rows, "hard");
  const lines = readFileSync(path, "utf8").split("\n");
  // A refusal, a warning and a row that lacks its gain, all through the file.
  for (let at = 100; at < rows; at += 197) {
    lines[at] = lines[at].replace("fixed-station", "mast");
    lines[at + 1] = lines[at + 1].replace(/link-\d+/, "link-0");
    lines[at + 2] = lines[at + 2].split(",").with(5, "").join();
  }
  writeFileSync(path, lines.join("\n"));
  const on = (threads) => bandcheck(["check", path, "--format", format, "--threads", threads, ...flags]);
  const [one, three] = [await on("1"), await on("3")];
  const refused = Math.ceil((rows - 100) / 197);
  expect(one.stderr).toContain(`${rows} rows: ${rows - refused} checked`);
  expect([three.code, three.stderr, three.stdout === one.stdout]).toEqual([2, one.stderr, true]);
});

it("takes a rule file on trust only while it is exactly as it was shipped", async () => {
  const folder = scratchFolder();
  cpSync("rules", folder, { recursive: true });
  const check = () => bandcheck(["check", "examples/link-fail.json", "--rules", folder, "--format", "jsonl"]);
  const path = join(folder, "F.1249-5.json");
  appendFileSync(path, "\n");
  expect(JSON.parse((await check()).stdout).ruleSetDigest).toBe(shippedRules.digest);
  writeFileSync(path, readFileSync(path, "utf8").replace('"status": "current"', '"status": "curent"'));
  expect(await check()).toMatchObject({ code: 2, stderr: expect.stringContaining("status") });
});
