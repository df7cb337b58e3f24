import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { reportText } from "../../functions/report/text.ts";
import { linkAtSlot } from "../support/filings.ts";
import { check } from "../support/rules.ts";

const firstLine = (fields) => reportText(check(linkAtSlot(fields))).split("\n")[0];

it("the first line has the verdict, a plain sentence and the clause", () => {
  expect(firstLine({})).toBe(
    "FAIL        link  Too strong toward the relay satellite at 62° W, by 6 dB [F.1249-5 recommends 2.1]",
  );
});

it("an incomplete filing is told first what it lacks", () => {
  expect(firstLine({ latitudeDeg: null })).toMatch(/^INCOMPLETE .*Cannot be decided without latitudeDeg \[/);
});

it("a shortfall too small to print still reads as one", () => {
  expect(firstLine({ eirpDbw: 34.001 })).toContain("by 0.01 dB");
});

it("a filing's text cannot drive the terminal or forge a line", () => {
  expect(firstLine({ id: "a\u001b[2J\nPASS" })).toContain("a\\u001b[2J\\u000aPASS");
});

it("a beam that lies on the orbit is 0° from it, without the search's last digits", () => {
  const text = reportText(check(JSON.parse(readFileSync("examples/link-fail.json", "utf8"))));
  expect(text.replace(/\s+/g, " ")).toContain("Filed: 0° against 1.5°");
});
