import { readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { FILING_KINDS } from "../../functions/engine/model/filings/filing.ts";
import { SAMPLE_FILINGS, templateRows } from "../../functions/intake/template.ts";
import { DOWNLINK, read, rowsWith, table, workbook } from "../intake/support.ts";
import { bandcheck, scratchFile, scratchFolder } from "../support/cli.ts";
import { linkAtSlot } from "../support/filings.ts";
import { hasReference, referencePath, referenceRows, referenceText } from "../support/reference.ts";
import { findingOf } from "../support/rules.ts";

const sets = (values) => Object.entries(values).flatMap((pair) => ["--set", pair.join("=")]);
const checkJson = async (args, options) => {
  const result = await bandcheck(["check", ...args, "--format", "json"], options);
  return { ...result, ...JSON.parse(result.stdout) };
};

describe.skipIf(!hasReference)("real data", () => {
  it.each([
    ["openrainer-register.csv", { kind: "fixed-station" }],
    ["openrainer-as-published.csv", {}],
  ])("%s gives the verdicts and margins of a separate implementation", async (name, values) => {
    const assumed = sets({ ...values, antennaGainDbi: 46, bandwidthMHz: 14 });
    const { code, reports, summary } = await checkJson([referencePath(`links/${name}`), ...assumed]);
    expect(code).toBe(1);
    expect(summary).toMatchObject({
      rows: 302,
      rejected: 0,
      verdicts: { pass: 134, incomplete: 19, "not-covered": 149 },
    });
    referenceRows("links/openrainer-expected.csv").forEach((row, index) => {
      expect(reports[index]).toMatchObject({ filingId: row.id, verdict: row.verdict });
      for (const clause of ["2.1", "2.2", "3.1"]) {
        const expectedDb = row[`margin${clause.replace(".", "")}Db`];
        const marginDb = findingOf(reports[index], "F.1249-5", `recommends ${clause}`)?.marginDb ?? null;
        if (expectedDb === null) expect(marginDb).toBeNull();
        else expect(Math.abs((marginDb ?? Number.NaN) - expectedDb)).toBeLessThan(0.1);
      }
    });
  });

  it("has every element set read", async () => {
    const names = readdirSync(referencePath("orbits")).map((name) => `orbits/${name}`);
    const count = names.flatMap((name) => referenceText(name).match(/^1 /gm)).length;
    const { stdout, stderr } = await bandcheck([
      "check",
      ...names.map(referencePath),
      ...sets(DOWNLINK),
      "--format",
      "csv",
    ]);
    expect(stderr).toContain(`${count} rows: ${count} checked`);
    expect(stdout.match(/,(pass|fail),/g)).toHaveLength(count);
  });
});

describe("bandcheck check", () => {
  it("exits 0 for a pass and 1 for a fail, which leads with its clause and margin", async () => {
    expect((await bandcheck(["check", scratchFile("a.json", linkAtSlot({ eirpDbw: 30 }))])).code).toBe(0);
    const { code, stdout } = await bandcheck(["check", "-"], { stdin: JSON.stringify(linkAtSlot()) });
    expect(code).toBe(1);
    expect(stdout).toMatch(
      /^FAIL +link +Too strong.*\n.*F.1249-5 recommends 2.1: margin -6.00 dB[\s\S]*Remedy[\s\S]*Rule set sha256:/,
    );
  });

  it("reports the good rows beside the refused ones, and exits 2", async () => {
    const file = scratchFile("a.xlsx", workbook({ Links: rowsWith({ latitudeDeg: [95, 10] }) }));
    const { code, stderr, reports, rejected, summary } = await checkJson([file]);
    expect(code).toBe(2);
    expect(reports.map((report) => report.filingId)).toEqual(["south-2"]);
    expect(rejected).toMatchObject([{ row: 2, errors: [{ field: "latitudeDeg" }] }]);
    expect(summary).toMatchObject({ rows: 2, reports: 1, rejected: 1, filtered: 0 });
    expect(stderr).toContain("a.xlsx row 2, latitudeDeg: 95° is outside -90 to 90°.");
  });

  it("tells a cause that many rows share once, with their number, and still lists each row", async () => {
    const rows = [91, 92.5, -93, 94, 95, "north"].map((latitude, at) => `fixed-station,a${at},26000,${latitude}`);
    const { stderr, rejected } = await checkJson(["-"], { stdin: ["kind,id,frequencyMHz,Lat", ...rows].join("\n") });
    expect(stderr.match(/^.*latitudeDeg: .*$/gm)).toEqual([
      expect.stringMatching(/row 7, latitudeDeg: "north"/),
      expect.stringMatching(/row 2, latitudeDeg: 91° is outside .* 5 rows are refused for this: 2, 3, 4/),
    ]);
    expect(rejected).toHaveLength(6);
  });

  it("lists --set as an assumption only where it filled something", async () => {
    const stdin = table(rowsWith());
    const { stdout } = await bandcheck(
      ["check", "-", "--set", "atpcRangeDb=2 dB", "--set", "orbit.altitudeKm=500", "--format", "jsonl"],
      { stdin },
    );
    const listed = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).assumptions.filter((each) => each.includes("--set")));
    expect(listed).toEqual([["No atpcRangeDb is filed: taken as 2 from --set."], []]);
  });

  it("gives a register a line a filing, with the failures last and no control characters", async () => {
    const links = Array.from({ length: 12 }, (_, index) =>
      linkAtSlot({ id: `\u001B[2J${index}`, eirpDbw: index === 0 ? 40 : 20 }),
    );
    const { stdout } = await bandcheck(["check", scratchFile("a.json", links)]);
    expect(stdout.match(/^(PASS|FAIL)/gm)).toEqual([...Array(11).fill("PASS"), "FAIL"]);
    expect(stdout).not.toContain("\u001B");
  });

  it("loads a measured pattern and measured interference from beside the input", async () => {
    const assessment = { ...SAMPLE_FILINGS["interference-assessment"], levels: undefined };
    const files = {
      "dish.csv": "0,40\n1,20\n180,-10\n",
      "levels.csv": "Percent time;Power (dBm)\n20;-130,5\n",
      "log.csv": "Time,powerDbw\n0,-150\n1,-160\n",
    };
    const input = scratchFile("a.json", [
      linkAtSlot({ antennaPatternFile: "dish.csv" }),
      { ...assessment, levelsFile: "levels.csv" },
      { ...assessment, id: "log", timeSeries: { intervalS: 1 }, timeSeriesFile: "log.csv" },
      linkAtSlot({ antennaPatternFile: "absent.csv" }),
    ]);
    for (const [name, text] of Object.entries(files)) writeFileSync(join(dirname(input), name), text);
    const { reports, rejected } = await checkJson([input]);
    expect(reports).toHaveLength(3);
    expect(reports[0].assumptions.join()).toContain("dish.csv");
    expect(rejected).toMatchObject([{ row: 4, errors: [{ field: "antennaPatternFile" }] }]);

    const named = JSON.stringify([
      { ...assessment, levelsFile: "levels.csv" },
      { ...assessment, timeSeries: { intervalS: 1 }, timeSeriesFile: "log.csv" },
    ]);
    expect((await read(named, { loadFile: (name) => Buffer.from(files[name]) })).filings).toMatchObject([
      { levels: [{ percentTime: 20, powerDbw: -160.5 }] },
      { timeSeries: { intervalS: 1, powerDbw: [-150, -160] } },
    ]);
  });

  it.each([
    [["-"], /standard input: The file is empty/],
    [[scratchFolder()], /directory/],
    [["absent.csv"], /absent.csv: There is no such file/],
    [["-", "--set", "atpcRangDb=3"], /--set atpcRangDb.*Did you mean "atpcRangeDb"/],
    [["-", "--set", "eirpDbw=high"], /"high" is not a number/],
    [["-", "--profile", "fcc"], /not one of openrainer/],
  ])("exits 2 with a plain message for bad usage (%#)", async (args, message) => {
    const { code, stderr } = await bandcheck(["check", ...args]);
    expect(code).toBe(2);
    expect(stderr).toMatch(message);
    expect(stderr).not.toContain("    at ");
  });
});

describe("bandcheck template", () => {
  it.each(FILING_KINDS)("gives a table that reads back as its %s", async (kind) => {
    const { filings, layout } = await read(table(templateRows(kind)));
    expect(filings).toEqual([SAMPLE_FILINGS[kind]]);
    expect(layout.ignored).toEqual([]);
  });

  it.each(["csv", "json"])("prints %s that passes as it stands", async (format) => {
    const { stdout: stdin } = await bandcheck(["template", "fixed-station", "--format", format]);
    expect((await bandcheck(["check", "-"], { stdin })).stdout).toMatch(/^PASS +example-link/);
  });
});
