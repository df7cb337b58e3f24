import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { parseFiling } from "../../functions/engine/model/filings/filing.ts";
import { annexOf } from "../../functions/report/annex/annex.ts";
import { annexWriter } from "../../functions/report/annex/csv.ts";
import { reportHtml } from "../../functions/report/html/writer.tsx";
import { reportText } from "../../functions/report/text.ts";
import { figuresFor } from "../support/figures.ts";
import { circular, satellite, uplink } from "../support/filings.ts";
import { check, shippedRules } from "../support/rules.ts";

const annexFor = (filing) => annexOf(shippedRules, parseFiling(filing), check(filing));
const xBand = (fields = {}) =>
  satellite({ service: "eess", frequencyMHz: 8200, eirpDbw: 0, orbit: circular(500), ...fields });

const EARTH_KM = 6378.137;
const rad = (deg) => (deg * Math.PI) / 180;
const rangeKm = (altitudeKm, deg) =>
  Math.sqrt((EARTH_KM + altitudeKm) ** 2 - (EARTH_KM * Math.cos(rad(deg))) ** 2) - EARTH_KM * Math.sin(rad(deg));

it("a pass says which carriers no limit applies to, in its sentence, a warning and the annex's CSV", () => {
  const emissions = [
    { id: "images", frequencyMHz: 8200, eirpDbw: 0 },
    { id: "slip", frequencyMHz: 820 },
  ];
  const filing = parseFiling(xBand({ eirpDbw: undefined, emissions }));
  const report = check(filing);
  expect(report).toMatchObject({ verdict: "pass", uncoveredEmissionIds: ["slip"] });
  expect(reportText(report)).toMatch(/^PASS.*but no limit applies to one carrier/);
  expect(report.warnings).toMatchObject([{ field: "emissions", message: expect.stringContaining('"slip"') }]);
  const writer = annexWriter(shippedRules);
  const csv = writer.start + writer.filing({ filing, check: () => report });
  expect(Papa.parse(csv, { header: true, skipEmptyLines: true }).data.slice(-2)).toMatchObject([
    { emissionId: "images", arrivalAngleDeg: "90", carrierVerdict: "pass" },
    { emissionId: "slip", fluxDbwPerM2: "", carrierVerdict: "not-covered" },
  ]);
});

describe("the annex", () => {
  it("gives range, gain, flux, limit and margin every 5°, as worked by hand for a patch on nadir", () => {
    const [{ rows }] = annexFor(xBand({ eirpDbw: 6, antennaGainDbi: 10, antennaPattern: "cosine" })).tables;
    expect(rows.map((row) => row.arrivalAngleDeg)).toEqual(Array.from({ length: 19 }, (_, at) => 5 * at));
    for (const { arrivalAngleDeg: deg, ...row } of rows) {
      // 2(n + 1) = 10, so the gain falls as the fourth power of the cosine.
      const gainDbi = 10 + 40 * Math.log10(Math.cos(Math.asin((EARTH_KM * Math.cos(rad(deg))) / (EARTH_KM + 500))));
      const eirp = -4 + gainDbi + 10 * Math.log10(4 / 1000);
      const flux = eirp - 10 * Math.log10(4 * Math.PI * (1000 * rangeKm(500, deg)) ** 2);
      const limit = -150 + Math.min(10, Math.max(0, (deg - 5) / 2));
      const byHand = { slantRangeKm: rangeKm(500, deg), gainDbi, eirp, flux, limit, marginDb: limit - flux };
      for (const [name, value] of Object.entries(byHand)) expect(row[name], `${name} at ${deg}°`).toBeCloseTo(value, 2);
    }
  });

  it("holds the finding's own margin, from the worst shell, with a boost, and between the listed angles", () => {
    const points = [
      [0, 0],
      [30, 12],
      [31, 0],
      [180, 0],
    ].map(([offAxisDeg, gainDbi]) => ({ offAxisDeg, gainDbi }));
    const filing = xBand({ powerBoostDb: 3, antennaPattern: { points }, shells: [{ orbit: circular(400) }] });
    const [{ rows, altitudeKm }] = annexFor(filing).tables;
    const finding = check(filing).findings.find(({ rule }) => rule === "RR-Table-21-4");
    expect([altitudeKm, rows.length]).toEqual([400, 20]);
    expect(Math.min(...rows.map((row) => row.marginDb))).toBeCloseTo(finding.marginDb, 6);
  });

  it("shows that two carriers which each pass fail together", () => {
    const carrier = { frequencyMHz: 8200, eirpDbw: 8 };
    const { summary, tables } = annexFor(xBand({ emissions: [carrier, carrier] }));
    for (const { worst, marginTogetherDb, verdict } of summary) {
      expect(worst.marginDb).toBeGreaterThan(0);
      expect([worst.marginDb - marginTogetherDb, verdict]).toEqual([expect.closeTo(3.01, 2), "fail"]);
    }
    expect(tables[1].remarks.join()).toContain("for this carrier alone");
  });

  it("gives the flux where no mask applies or one only may, and no table without a power", () => {
    const emissions = [{ frequencyMHz: 437, eirpDbw: 0 }, { frequencyMHz: 2245, eirpDbw: 30 }, { frequencyMHz: 8200 }];
    const { summary, tables } = annexFor({ ...xBand({ emissions }), eirpDbw: null, service: null });
    expect(summary[0].worst).toMatchObject({ flux: expect.closeTo(-23.98 - 124.97, 1), limit: undefined });
    expect(tables.find(({ rule }) => rule === "SA.1273").remarks.join()).toContain("needs service");
    expect(summary[2]).toMatchObject({ verdict: "incomplete", worst: undefined });
  });

  it("is only for space stations", () => {
    expect(annexFor(uplink())).toBeUndefined();
  });
});

describe("a station with a hundred carriers", () => {
  const emissions = Array.from({ length: 100 }, (_, at) => ({
    id: `=c${at}`,
    frequencyMHz: 8100 + 2 * at,
    eirpDbw: at / 10,
  }));
  const filing = parseFiling(xBand({ emissions }));
  const report = check(filing);

  it("has them all in the summary and the CSV, and the worst twelve in tables and plots", () => {
    const { summary, tables } = annexOf(shippedRules, filing, report);
    const worst = emissions.slice(-12).map(({ id }) => id);
    expect([summary.length, tables.map(({ emissionId }) => emissionId)]).toEqual([100, worst]);
    expect(figuresFor(filing).map(({ title }) => title.split(":")[0])).toEqual(worst.toReversed());
    const writer = annexWriter(shippedRules);
    const { data } = Papa.parse(writer.start + writer.filing({ filing, check: () => report }), {
      header: true,
      skipEmptyLines: true,
    });
    expect(data).toHaveLength(1900);
    expect(data[18]).toMatchObject({
      emissionId: "'=c0",
      arrivalAngleDeg: "90",
      slantRangeKm: "500",
      limitDbwPerM2: "-140",
    });
  });

  it("says what its reports leave out", () => {
    expect(reportHtml(shippedRules, filing, report)).toMatch(
      /worst 60 findings.*worst 12 are drawn.*worst 12 have tables/s,
    );
    expect(reportText(report)).toContain("The worst 30 findings");
    expect(reportText(report, "all")).toContain("(=c0)");
  });
});

it("puts the cubesat's tables in its HTML report, and names the carrier that an assumption is for", () => {
  const filing = parseFiling(JSON.parse(readFileSync("examples/cubesat-mission.json", "utf8")));
  const html = reportHtml(shippedRules, filing, check(filing));
  expect(html.match(/<h4>Table 1\.\d/g)).toHaveLength(3);
  expect(html).toContain("S-band telemetry: The antenna's axis stays on nadir.");
});
