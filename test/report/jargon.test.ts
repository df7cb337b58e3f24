import { readdirSync, readFileSync } from "node:fs";
import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import { describe, expect, it } from "vitest";
import { filingProblems, parseFiling } from "../../functions/engine/model/filings/filing.ts";
import { selectRules } from "../../functions/engine/rules/select.ts";
import { assumptionsOf, FindingView } from "../../functions/report/html/finding.tsx";
import { reportHtml } from "../../functions/report/html/writer.tsx";
import { leadOf } from "../../functions/report/words/lead.ts";
import { plainProblem, plainWords } from "../../functions/report/words/plain-words.ts";
import { bandcheck } from "../support/cli.ts";
import { satellite } from "../support/filings.ts";
import { jargonIn, textOfHtml } from "../support/jargon.ts";
import { check, shippedRules } from "../support/rules.ts";

const EXAMPLES = readdirSync("examples")
  .filter((name) => name.endsWith(".json"))
  .map((name) => [name, JSON.parse(readFileSync(`examples/${name}`, "utf8"))]);

/** All that a report says of its findings, without the plots, which are slow. */
function wordsOf(report) {
  const findings = report.findings.map((finding) => textOfHtml(renderToString(h(FindingView, { finding }))));
  return [leadOf(report).sentence, ...findings, ...assumptionsOf(report), ...report.warnings.map(plainProblem)].join(
    " ",
  );
}

it("the scan knows jargon from units", () => {
  for (const text of ["eirpDbw", "anyOf", "use --set", "Tle", "RR-Table-21-4 Table 21-4", "emissions[0]"])
    expect(jargonIn(text), text).toHaveLength(1);
  expect(jargonIn("25 dBm, 4 kHz, 3 mW, 42 dBi, RR Table 21-4")).toEqual([]);
});

describe("no jargon is in", () => {
  // An example's notes are a user's own text.
  it.each(EXAMPLES)(
    "the report of %s, or its findings with any one field left out",
    (_name, { notes: _, ...filing }) => {
      expect(jargonIn(textOfHtml(reportHtml(shippedRules, parseFiling(filing), check(filing))))).toEqual([]);
      const fewer = Object.keys(filing)
        .map((name) => Object.fromEntries(Object.entries(filing).filter(([each]) => each !== name)))
        .filter((each) => filingProblems(each).length === 0);
      expect(jargonIn(fewer.map((each) => wordsOf(check(each))).join(" "))).toEqual([]);
    },
  );

  it("the findings of the rule documents' own examples", () => {
    const reports = [...shippedRules.documents.values()].flatMap(({ id, examples = [] }) =>
      examples.flatMap(({ filing }) => (filing ? check(filing, selectRules(shippedRules, { rules: [id] })) : [])),
    );
    expect(reports.length).toBeGreaterThan(0);
    expect(jargonIn(reports.map(wordsOf).join(" "))).toEqual([]);
  });

  it("a report on an orbit given as two-line elements", () => {
    const orbit = {
      type: "tle",
      line1: "1 25544U 98067A   08264.51782528 -.00002182  00000-0 -11606-4 0  2927",
      line2: "2 25544  51.6416 247.4627 0006703 130.5360 325.0288 15.72125391563537",
    };
    const filing = satellite({ orbit });
    const text = textOfHtml(reportHtml(shippedRules, filing, check(filing)));
    expect(text).toContain("Two-line elements");
    expect(jargonIn(text)).toEqual([]);
  });

  it("a report with receivers, budgets and refused rows", async () => {
    const args = ["check", "examples/receivers/links.json", "-", "--receivers", "examples/receivers/stations.json"];
    const stdin = "id;kind;frequencyMHz;eirpDbw\nno-frequency;fixed-station;;30\nno-kind;;8200;30\n";
    const text = textOfHtml((await bandcheck([...args, "--format", "html"], { stdin })).stdout);
    expect(text).toMatch(/Overdraws the interference budget.*Refused.*Centre frequency: is required/);
    expect(jargonIn(text)).toEqual([]);
  });
});

describe("plain words", () => {
  it.each([
    ["No horizonAltitudeM is filed.", "No horizon altitude is filed."],
    ["eirpDbw is 3 dBW, with an atpcRangeDb of 2 dB.", "E.i.r.p. is 3 dBW, with a power-control range of 2 dB."],
    ['Filing "antennaPointing": "nadir" helps.', "Filing the antenna pointing as nadir helps."],
    ["Give eirpDbw.", "Give e.i.r.p."],
    ["listenBeforeTalk is false; it asks for true.", "“Listen before talk” is no; it asks for yes."],
    ["Correct emissions[1].bandwidthMHz.", "Correct carrier 2’s bandwidth."],
    [
      "No bandwidthMHz is filed: taken as 7 from the ised profile.",
      "No bandwidth is filed: taken as 7 MHz, supplied by the ised profile.",
    ],
  ])("%s", (message, expected) => {
    expect(plainWords(message)).toBe(expected);
  });

  it("leave alone what a user wrote", () => {
    for (const message of [
      '"eirpDbw" is not a number.',
      "See antennaPattern.csv for myLink and beam[1].",
      "It is from true north.",
    ])
      expect(plainWords(message)).toBe(message);
    expect(plainProblem({ field: "eirpDBW", message: "is not a known field." })).toBe("eirpDBW: is not a known field.");
    const filing = satellite({
      notes: "Check eirpDbw with --set.",
      emissions: [{ id: "powerDbw", frequencyMHz: 8200, eirpDbw: 60 }],
    });
    const text = textOfHtml(reportHtml(shippedRules, filing, check(filing)));
    expect(text).toContain("Check eirpDbw with --set.");
    expect(text).toContain("For powerDbw: Lower the");
    expect(text).toContain("Carrier powerDbw.");
  });
});
