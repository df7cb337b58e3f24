import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { onDay } from "../../../functions/engine/rules/calendar.ts";
import { changedScopes } from "../../../functions/engine/rules/changes.ts";
import { compileRuleSet } from "../../../functions/engine/rules/rule-set.ts";
import { selectRules } from "../../../functions/engine/rules/select.ts";
import { compileUsable } from "../../../functions/engine/rules/usable.ts";
import { check as libraryCheck } from "../../../library/index.ts";
import { bandcheck, scratchFolder } from "../../support/cli.ts";
import { nextEdition } from "../../support/editions.ts";
import { linkAtSlot } from "../../support/filings.ts";
import { earthStation, linkTaking, registerOf } from "../../support/receivers.ts";
import { check, findingOf, shippedRules } from "../../support/rules.ts";

// 30 dBW in 10 MHz is 20 dB(W/MHz): 4 dB under F.1249-5's limit, and 5 dB over a limit of 15.
const link = linkAtSlot({ eirpDbw: 30 });
const [EVE, DAY] = ["2130-12-31", "2131-01-01"];
const shipped = (id) => structuredClone(shippedRules.documents.get(id));
const documentsWith = (...added) => [
  ...new Map([...shippedRules.documents, ...added.map((each) => [each.id, each])]).values(),
];
const rulesWith = (...added) => compileRuleSet(documentsWith(...added));
const adviceIn = ({ findings }) => findings.filter(({ upcoming }) => upcoming);
const stricter = rulesWith(nextEdition(15, DAY));

describe("a current document with a later effectiveFrom", () => {
  it("gives advice with the date until the day before, while the edition that it supersedes binds", () => {
    const report = check(link, onDay(stricter, EVE));
    expect(report).toMatchObject({ verdict: "pass", asOf: EVE });
    expect(findingOf(report, "F.1249-5", "recommends 2.1").marginDb).toBeCloseTo(4, 2);
    expect(adviceIn(report)).toMatchObject([
      {
        rule: "Next",
        force: "advice",
        verdict: "advisory",
        marginDb: expect.closeTo(-5, 2),
        upcoming: { from: DAY, verdict: "fail" },
        message: expect.stringContaining(DAY),
      },
    ]);
    expect(adviceIn(check(linkAtSlot({ eirpDbw: 20 }), onDay(stricter, EVE)))).toEqual([]);
  });

  it("binds from that day in place of the other, also under asOf", () => {
    const report = check(link, onDay(stricter, DAY));
    expect([report.verdict, report.asOf, adviceIn(report)]).toEqual(["fail", DAY, []]);
    expect(report.findings.map(({ rule }) => rule)).not.toContain("F.1249-5");
    expect(check(link, selectRules(onDay(stricter, EVE), { asOf: DAY }))).toMatchObject({
      findings: report.findings,
      asOf: DAY,
    });
  });

  it("is applied at once when it is named", () => {
    expect(check(link, selectRules(onDay(stricter, EVE), { rules: ["Next"] })).verdict).toBe("fail");
  });

  it.each([
    ["is current, and named by its successor", {}, {}],
    ["is superseded, and named by its successor", { status: "superseded" }, {}],
    ["is current, with an end", { effectiveUntil: DAY }, { supersedes: undefined }],
    ["is superseded, with an end", { status: "superseded", effectiveUntil: DAY }, { supersedes: undefined }],
  ])("relaxes nothing early, where the old edition %s", (_title, old, next) => {
    const rules = rulesWith({ ...shipped("F.1249-5"), ...old }, nextEdition(32, DAY, next));
    const verdicts = [EVE, DAY].map((day) => check(linkAtSlot({ eirpDbw: 40 }), onDay(rules, day)).verdict);
    expect(verdicts).toEqual(["fail", "pass"]);
  });

  it.each(["draft", "superseded"])("puts nothing out of force once it is %s", (status) => {
    const rules = rulesWith(nextEdition(32, DAY, { status }));
    expect(check(linkAtSlot({ eirpDbw: 40 }), onDay(rules, DAY)).verdict).toBe("fail");
  });

  it.each([
    [{ supersedes: ["F.1249"] }, 'Did you mean "F.1249-5"'],
    [{ supersedes: ["Next"] }, "must be later"],
    [{ effectiveFrom: "2018-01-01" }, "must be later"],
    [{ effectiveFrom: undefined }, "needs effectiveFrom"],
  ])("is refused with %j", (fields, message) => {
    expect(() => rulesWith(nextEdition(15, DAY, fields))).toThrow(message);
  });

  it("gives advice about a protected receiver's later criteria", () => {
    // At 10 % of the aggregate limit the link passes. It fails if every criterion is 30 dB lower.
    const { examples: _examples, ...criteria } = shipped("SA.1026-5");
    const lowered = JSON.parse(JSON.stringify(criteria), (key, value) =>
      key === "limit" && value < 0 ? value - 30 : value,
    );
    const rules = rulesWith({ ...lowered, id: "Next", effectiveFrom: DAY });
    const [before, after] = [EVE, DAY].map((day) =>
      check(linkTaking(10), onDay(rules, day), { receivers: registerOf([earthStation()]) }),
    );
    expect([before.verdict, after.verdict]).toEqual(["pass", "fail"]);
    const margins = (findings) => findings.map(({ receiverId, marginDb }) => [receiverId, marginDb]);
    expect(margins(adviceIn(before))).toEqual(margins(after.findings.filter(({ verdict }) => verdict === "fail")));
  });

  it("brings its defaults only on the day", () => {
    const defaults = { negligibleDb: { value: 99, why: "For the test." } };
    const rules = rulesWith({
      id: "Later",
      title: "Later",
      status: "current",
      effectiveFrom: DAY,
      supersedes: ["bandcheck-defaults"],
      defaults,
    });
    expect([EVE, DAY].map((day) => onDay(rules, day).defaults.negligibleDb)).toEqual([
      shippedRules.defaults.negligibleDb,
      99,
    ]);
  });

  it("makes filings incomplete only from the day, if this engine cannot apply it", () => {
    const rules = compileUsable(documentsWith(nextEdition(15, DAY, { newerField: true })));
    expect([EVE, DAY].map((day) => check(link, onDay(rules, day)).verdict)).toEqual(["pass", "incomplete"]);
    expect(adviceIn(check(link, onDay(rules, EVE)))).toMatchObject([{ upcoming: { verdict: "incomplete" } }]);
  });

  it("touches the reports in its band when it is added or postponed, and not from one day to the next", () => {
    const eve = onDay(stricter, EVE);
    const scopes = [{ kind: "fixed-station", bandsMHz: [[25_250, 27_500]] }];
    expect(changedScopes(onDay(shippedRules, EVE), eve)).toEqual(scopes);
    expect(changedScopes(eve, onDay(rulesWith(nextEdition(15, "2132-01-01")), EVE))).toEqual(scopes);
    expect(changedScopes(onDay(stricter, "2130-12-30"), eve)).toEqual([]);
  });
});

it("the library judges for the day of each call, with a set that it was given earlier", () => {
  const ruleSet = onDay(stricter, EVE);
  vi.setSystemTime(`${DAY}T00:00:00Z`);
  try {
    expect(libraryCheck(link, { ruleSet })).toMatchObject({ verdict: "fail", asOf: DAY });
  } finally {
    vi.useRealTimers();
  }
});

it("the command line passes the filing today, names the date in text and CSV, and fails it as of then", async () => {
  const cwd = scratchFolder();
  cpSync("rules", join(cwd, "rules"), { recursive: true });
  writeFileSync(join(cwd, "rules/Next.json"), JSON.stringify(nextEdition(15, DAY)));
  writeFileSync(join(cwd, "link.json"), JSON.stringify(link));
  const run = (...flags) => bandcheck(["check", "link.json", "--rules", "rules", ...flags], { cwd });
  const [text, csv, then] = await Promise.all([run(), run("--format", "csv"), run("--as-of", DAY)]);
  expect([text.code, csv.code, then.code]).toEqual([0, 0, 1]);
  for (const { stdout } of [text, csv])
    expect(stdout).toContain(`From ${DAY}: fail, Next recommends 2.1: margin -5.00 dB`);
  expect(then.stdout).toContain(`Judged for ${DAY}.`);
});
