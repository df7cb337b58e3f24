import { describe, expect, it } from "vitest";
import { budgetOf } from "../../functions/engine/protection/budget/budget.ts";
import { RunningLedger } from "../../functions/engine/protection/budget/ledger.ts";
import { BudgetModel } from "../../functions/engine/protection/budget/usage.ts";
import { patternOverGains } from "../../functions/radio/antennas/gain-range.ts";
import { referencePattern } from "../../functions/radio/antennas/reference.ts";
import { GeostationarySky } from "../../functions/radio/geostationary/sky.ts";
import { reportCsvRow } from "../../functions/report/csv.ts";
import { addGaps, gapSentences, gapsOf, noGaps } from "../../functions/report/gaps.ts";
import { headline } from "../../functions/report/text.ts";
import { read } from "../intake/support.ts";
import { circular, linkAtSlot, satellite, uplink } from "../support/filings.ts";
import { spreadingDb } from "../support/flux.ts";
import { randomFrom } from "../support/joint-simulation.ts";
import { checkAgainst, earthStation, findingAt, linkAt, linkTaking } from "../support/receivers.ts";
import { hasReference, referenceText } from "../support/reference.ts";
import { check, findingOf, shippedRules } from "../support/rules.ts";

const quick = (filing) => check(filing, shippedRules, { detail: "verdicts" });
const clearSky = (fields) => findingOf(quick(linkAtSlot(fields)), "F.1249-5", "recommends 2.1");

it.each([400, 26_000])(
  "the pattern over a range of gains is the most and the least of its dishes, at %d MHz",
  (frequencyMHz) => {
    const gains = Array.from({ length: 3001 }, (_, step) => step / 50);
    const dishes = gains.map((gainDbi) => referencePattern("F.699", { gainDbi, frequencyMHz }));
    for (const [low, high] of [
      [0, 60],
      [20, 60],
      [35, 47],
    ]) {
      const inRange = dishes.slice(50 * low, 50 * high + 1);
      for (const deg of [0, 0.05, 0.3, 0.9, 1.7, 4, 11, 30, 47, 49, 100, 180]) {
        const found = inRange.map((each) => each.gainDbi(deg));
        const [least, most] = ["least", "most"].map((side) =>
          patternOverGains([low, high], frequencyMHz, side).gainDbi(deg),
        );
        expect(
          [most - Math.max(...found), Math.min(...found) - least].every((db) => db > -1e-6 && db < 0.1),
          `${low} ${deg}`,
        ).toBe(true);
      }
    }
  },
);

describe("a link that leaves out", () => {
  const powered = { eirpDbw: null, powerDbw: -20, antennaGainDbi: null, bandwidthMHz: null };

  it("its gain and bandwidth passes if any dish would, and says over what", () => {
    const { verdict, marginDb, assumptions } = clearSky({ ...powered, powerDbw: -40 });
    expect([verdict, marginDb]).toEqual(["pass", expect.closeTo(24 + 40 - 60, 3)]);
    expect(assumptions.join()).toMatch(/gain may be anything from 20 to 60 dBi.*down to zero/);
  });

  it("them is told where the verdict turns", () => {
    // -20 dBW and 44 dBi make 24 dBW. With 60 dBi, the 16 dB more must be spread over 39.8 MHz.
    expect(clearSky(powered)).toMatchObject({
      verdict: "incomplete",
      turningPoints: [
        { field: "antennaGainDbi", atMost: expect.closeTo(44, 1) },
        { field: "bandwidthMHz", atLeast: expect.closeTo(39.8, 1) },
      ],
      message: expect.stringMatching(
        /^It passes if the gain is at most 4.* dBi, or the bandwidth is at least 39.8.* MHz.$/,
      ),
    });
  });

  it("its bandwidth fails if the widest would", () => {
    expect(clearSky({ eirpDbw: 55, bandwidthMHz: null })).toMatchObject({
      verdict: "fail",
      marginDb: expect.closeTo(24 - 55 + 10 * Math.log10(1040), 3),
    });
  });

  it("its power is told the most that would pass", () => {
    expect(clearSky({ eirpDbw: null })).toMatchObject({
      verdict: "incomplete",
      missing: ["eirpDbw"],
      turningPoints: [{ atMost: expect.closeTo(34, 1) }],
    });
  });

  it("its heights passes if it points well away from every slot", () => {
    const flat = { antennaAltitudeM: null, elevationDeg: null };
    expect([0, 257].map((azimuthDeg) => clearSky({ ...flat, azimuthDeg }).verdict)).toEqual(["pass", "incomplete"]);
  });

  it("its altitude is not passed if at some altitude it would aim through a slot at its far end", () => {
    const farEnd = { farEndLatitudeDeg: 44.996, farEndLongitudeDeg: 9.9752, farEndAltitudeM: 240 };
    const aimed = { ...farEnd, latitudeDeg: 45, longitudeDeg: 10, azimuthDeg: null, elevationDeg: null };
    expect([100, null].map((antennaAltitudeM) => clearSky({ ...aimed, antennaAltitudeM }).verdict)).toEqual([
      "fail",
      "incomplete",
    ]);
  });

  it("the heights of a 100 m hop may be aimed up a tower", () => {
    const hop = { latitudeDeg: 25, longitudeDeg: 9, farEndLatitudeDeg: 24.9991, farEndLongitudeDeg: 9 };
    const level = { ...hop, azimuthDeg: null, elevationDeg: null, antennaAltitudeM: null };
    expect(
      [{ antennaAltitudeM: 10, farEndAltitudeM: 190 }, {}].map((each) => clearSky({ ...level, ...each }).verdict),
    ).toEqual(["fail", "incomplete"]);
  });

  it("the gain of an omnidirectional antenna may have none", () => {
    const omni = linkAtSlot({ frequencyMHz: 28_000, eirpDbw: 25, antennaGainDbi: null, antennaPattern: "F.1336" });
    // No. 21.5 allows 10 dBW into the antenna.
    expect(quick(omni).findings.find(({ clause }) => clause.startsWith("No. 21.5")).turningPoints).toMatchObject([
      { field: "antennaGainDbi", atLeast: expect.closeTo(15, 1) },
    ]);
  });

  it("its power is told on one line the most that every limit allows", () => {
    const report = quick(linkAtSlot({ eirpDbw: null, azimuthDeg: 0, antennaGainDbi: 42 }));
    expect(headline(report)).toMatch(/at most 52 dBW.*No. 21.5/);
    expect(reportCsvRow(report)).toContain("at most 52 dBW");
  });

  it("the power of two carriers on one channel is told half as much for each", () => {
    const pair = {
      eirpDbw: null,
      azimuthDeg: 0,
      antennaGainDbi: 46,
      emissions: ["V", "H"].map((id) => ({ id, frequencyMHz: 28_400 })),
    };
    expect(headline(quick(linkAtSlot(pair)))).toContain("at most 51.98 dBW");
  });

  it("the bandwidth of two carriers is only failed for their sum if they have one centre", () => {
    const verdictAt = (frequencyMHz) =>
      quick(
        linkAtSlot({
          ...{ eirpDbw: null, powerDbw: 8, bandwidthMHz: null },
          emissions: [{ frequencyMHz: 28_400 }, { frequencyMHz }],
        }),
      ).verdict;
    expect([28_400, 28_600].map(verdictAt)).toEqual(["fail", "incomplete"]);
  });

  it("a field that others settle may not give a range for it", async () => {
    expect(() => quick(linkAtSlot({ ranges: { powerDbw: [0, 12] } }))).toThrow("powerDbw follows from eirpDbw");
    const csv = "kind,id,frequencyMHz,powerDbw\nfixed-station,a,26000,0\nfixed-station,b,26000,";
    const { filings } = await read(csv, { set: { eirpDbw: "40..58" } });
    expect(filings.map(({ ranges }) => ranges)).toEqual([undefined, { eirpDbw: [40, 58] }]);
  });

  it("its place passes only if its axis does", () => {
    expect([33, 35].map((eirpDbw) => clearSky({ latitudeDeg: null, eirpDbw }).verdict)).toEqual(["pass", "incomplete"]);
  });

  it("a field is held to the range that it gives instead", async () => {
    const csv =
      "kind,id,frequencyMHz,bandwidthMHz,powerDbw,antennaGainDbi\nfixed-station,a,26000,1,-20,\nfixed-station,b,26000,1,-20,30";
    const { filings } = await read(csv, { set: { antennaGainDbi: "38..43 dBi" } });
    expect(filings.map(({ ranges }) => ranges)).toEqual([{ antennaGainDbi: [38, 43] }, undefined]);
    expect(clearSky({ ...powered, ...filings[0] }).marginDb).toBeCloseTo(1, 6);
    await expect(read(csv, { set: { atpcRangeDb: "1..3" } })).rejects.toThrow("A range is only for");
  });
});

it("a satellite with no orbit is told the altitude from which it passes", () => {
  const { turningPoints } = findingOf(
    quick(satellite({ frequencyMHz: 8200, orbit: null, eirpDbw: 13.98 })),
    "RR-Table-21-4",
    "Table 21-4, 8025-8500 MHz",
  );
  // 13.98 dBW in 1 MHz is -10 in 4 kHz, which needs 130 dB of spreading overhead.
  expect(spreadingDb(turningPoints[0].atLeast, 90)).toBeCloseTo(130, 1);
});

it("a satellite with no orbit may be at the Moon", () => {
  const lunar = satellite({ frequencyMHz: 2250, eirpDbw: 40, service: "space-research", orbit: null });
  expect(quick(lunar).verdict).toBe("incomplete");
});

it("an earth station is judged only over its range of azimuth", () => {
  const horizon = [4.8, 4.8, 4.8, 2, 2, 2, 4.8, 4.8].map((elevationDeg, at) => ({ azimuthDeg: 45 * at, elevationDeg }));
  const station = { bandwidthMHz: 0.004, eirpDbw: 74, antennaGainDbi: 50, azimuthDeg: null, elevationDeg: 5, horizon };
  const verdictOver = (ranges) => quick(uplink({ ...station, ranges })).verdict;
  expect([{ azimuthDeg: [170, 190] }, null].map(verdictOver)).toEqual(["pass", "incomplete"]);
});

it("an earth station with no pointing is told the least elevation at which it passes", () => {
  const { findings } = quick(uplink({ azimuthDeg: null, elevationDeg: null, eirpDbw: 83 }));
  const turnsAt = (number) => findings.find(({ clause }) => clause.startsWith(number)).turningPoints[0].atLeast;
  expect([turnsAt("No. 21.8"), turnsAt("No. 21.14")]).toEqual([expect.closeTo(10, 1), expect.closeTo(3, 1)]);
});

describe("a path to a receiver", () => {
  const temperate = earthStation({ zone: "inland", deltaN: 45, n0: 325 });

  it("passes with no bandwidth, gain or pointing if the worst of them does, and draws that much on the budget", () => {
    const ledger = new RunningLedger();
    const bare = linkTaking(30, { bandwidthMHz: null, antennaGainDbi: null, azimuthDeg: null, elevationDeg: null });
    expect(checkAgainst(temperate, bare, { ledger }).verdict).toBe("pass");
    const [line] = budgetOf(new BudgetModel(shippedRules, temperate), ledger.ahead("station")).lines;
    expect([line.usedAtLeastPercent, line.usedAtMostPercent]).toEqual([0, expect.closeTo(30, 0)]);
  });

  it("turns at the bandwidth that spreads its power enough", () => {
    const { turningPoints } = findingAt(checkAgainst(temperate, linkTaking(300, { bandwidthMHz: null })), undefined);
    expect(turningPoints).toMatchObject([{ field: "bandwidthMHz", atLeast: expect.closeTo(30, 0) }]);
  });

  it("passes from far away at any altitude, and is left open from near", () => {
    const verdictAt = (km) => checkAgainst(temperate, linkAt(km, { antennaAltitudeM: null, eirpDbw: -20 })).verdict;
    expect([verdictAt(400), verdictAt(5)]).toEqual(["pass", "incomplete"]);
  });
});

describe("with fields taken out of 3000 complete filings at random", () => {
  const random = randomFrom(17);
  const within = (low, high) => low + (high - low) * random();
  const pick = (...values) => values[Math.floor(within(0, values.length))];
  const withPower = (filing, low, high) =>
    random() < 0.5
      ? { ...filing, eirpDbw: within(low, high) }
      : { ...filing, eirpDbw: undefined, powerDbw: within(low, high) - filing.antennaGainDbi };
  const width = (frequencyMHz) => 0.04 * frequencyMHz * 10 ** -within(0, 4);

  function link() {
    const site = {
      latitudeDeg: within(-65, 65),
      longitudeDeg: within(-180, 180),
      altitudeM: within(0, 3000),
      horizonAltitudeM: 0,
    };
    const sky = new GeostationarySky(site);
    const target = sky.sighting(pick(-62, 9, 85, 177.5)) ?? sky.onVisibleArc(site.longitudeDeg + sky.reachDeg);
    const [frequencyMHz, offDeg] = [pick(2250, 6500, 26_000), pick(0.3, 3, 60)];
    const beam = {
      azimuthDeg: (target.azimuthDeg + within(-offDeg, offDeg) + 360) % 360,
      elevationDeg: Math.min(44, target.highestElevationDeg + within(-1, 1)),
    };
    const { latitudeDeg, longitudeDeg, altitudeM: antennaAltitudeM } = site;
    return withPower(
      linkAtSlot({
        frequencyMHz,
        bandwidthMHz: width(frequencyMHz),
        antennaGainDbi: within(25, 55),
        latitudeDeg,
        longitudeDeg,
        antennaAltitudeM,
        ...beam,
      }),
      0,
      62,
    );
  }
  const downlink = () =>
    withPower(
      satellite({
        frequencyMHz: pick(2250, 8200),
        bandwidthMHz: width(2250),
        antennaGainDbi: within(0, 30),
        orbit: circular(within(300, 20_000)),
      }),
      -25,
      50,
    );
  const station = () =>
    withPower(
      uplink({ bandwidthMHz: width(6000), antennaGainDbi: within(25, 60), elevationDeg: within(1, 40) }),
      30,
      84,
    );

  const RANGES = {
    antennaGainDbi: ({ kind, frequencyMHz }) =>
      ({
        "fixed-station": [frequencyMHz < 10_000 ? 6 : 20, 60],
        "space-station": [-10, 60],
        "earth-station": [-5, 80],
      })[kind],
    bandwidthMHz: ({ kind, frequencyMHz }) => [1e-5, (kind === "fixed-station" ? 0.04 : 0.1) * frequencyMHz],
    antennaAltitudeM: () => [0, 5000],
    azimuthDeg: () => [0, 360],
    elevationDeg: ({ kind }) => (kind === "fixed-station" ? [-45, 45] : [0, 90]),
  };
  const drawn = (field, [low, high]) =>
    pick(low, high, ...Array(4).fill(field === "bandwidthMHz" ? low * (high / low) ** random() : within(low, high)));
  const cases = Array.from({ length: 3000 }, () => {
    const complete = pick(link, link, link, downlink, station)();
    const removed = Object.keys(RANGES).filter((field) => field in complete && random() < 0.35);
    const partial = Object.fromEntries(
      Object.entries(complete).filter(([field, value]) => value !== undefined && !removed.includes(field)),
    );
    const completion = (fixed) => ({
      ...partial,
      ...Object.fromEntries(removed.map((field) => [field, drawn(field, RANGES[field](complete))])),
      ...fixed,
    });
    return {
      complete,
      partial,
      removed,
      completion,
      findings: quick(partial).findings.filter(({ force }) => force !== "advice"),
    };
  });
  const like = (filing, { rule, clause }) => findingOf(quick(filing), rule, clause);

  it("no pass or fail is turned by putting them back, or by any other values", () => {
    const counts = { pass: 0, fail: 0, coordinate: 0, incomplete: 0 };
    for (const { complete, removed, completion, findings } of cases.filter(({ removed }) => removed.length > 0)) {
      const reports = [complete, completion(), completion(), completion()].map((each) => [each, quick(each)]);
      for (const { rule, clause, verdict, marginDb } of findings) {
        counts[verdict]++;
        for (const [filing, report] of verdict === "incomplete" ? [] : reports) {
          const found = findingOf(report, rule, clause) ?? { verdict: "pass", marginDb: null };
          const beyond =
            marginDb === null || found.marginDb === null
              ? 0
              : (verdict === "pass" ? 1 : -1) * (marginDb - found.marginDb);
          if (found.verdict !== verdict || (beyond > 0.02 && verdict === "pass"))
            expect.fail(
              `${clause} ${verdict} ${marginDb} without ${removed}, but ${found.marginDb} for ${JSON.stringify(filing)}`,
            );
        }
      }
    }
    expect(Math.min(counts.pass, 5 * counts.fail, counts.incomplete)).toBeGreaterThan(1000);
  });

  it("each turning point of a gain or a bandwidth is right to 0.1 dB", () => {
    let tried = 0;
    for (const { partial, removed, completion, findings } of cases) {
      for (const finding of findings) {
        for (const { field, atMost, atLeast } of (finding.turningPoints ?? []).filter((each) =>
          /Gain|bandwidth/.test(each.field),
        )) {
          const value = atMost ?? atLeast;
          const confined = completion({ [field]: value });
          const found = like(confined, finding);
          if (found && found.verdict !== "pass")
            expect.fail(`${finding.clause} ${field} ${found.marginDb} without ${removed}: ${JSON.stringify(confined)}`);
          if (removed.length > 2 || removed.some((each) => !/Gain|bandwidth/.test(each))) continue;
          // Just past it, some value of the other field exceeds the limit.
          const past = field === "bandwidthMHz" ? value / 10 ** 0.01 : value + (atMost === undefined ? -0.1 : 0.1);
          const marginWith = (other) => like({ ...partial, ...other, [field]: past }, finding)?.marginDb ?? Infinity;
          const worstGain = (from, to, step) =>
            Array.from({ length: Math.round((to - from) / step) + 1 }, (_, index) => from + index * step)
              .map((antennaGainDbi) => ({ antennaGainDbi, db: marginWith({ antennaGainDbi }) }))
              .reduce((a, b) => (b.db < a.db ? b : a)).antennaGainDbi;
          const [low, high] = RANGES.antennaGainDbi(partial);
          const near = removed.length === 2 && field === "bandwidthMHz" ? worstGain(low, high, 1) : undefined;
          const others = removed.length === 1 ? {} : { bandwidthMHz: 1e-5 };
          const marginDb = marginWith(
            near === undefined
              ? others
              : { antennaGainDbi: worstGain(Math.max(low, near - 1), Math.min(high, near + 1), 0.05) },
          );
          // So narrow an emission may be outside the limit's band.
          if (marginDb === Infinity) continue;
          if (!(marginDb < 0.01))
            expect.fail(`${finding.clause} ${field} ${value} ${marginDb} ${JSON.stringify(partial)}`);
          tried++;
        }
      }
    }
    expect(tried).toBeGreaterThan(300);
  });
});

describe("a register's summary", () => {
  it("ranks the absent fields, and groups the rows that no limit covers", () => {
    const gaps = noGaps();
    const rows = [
      { eirpDbw: null },
      { eirpDbw: null },
      { eirpDbw: 30, bandwidthMHz: null },
      { frequencyMHz: 37_500 },
      { frequencyMHz: 38_500 },
      { frequencyMHz: 900 },
    ].map(linkAtSlot);
    for (const row of rows) addGaps(gaps, gapsOf(quick(row), row));
    expect(gapSentences(gaps)).toEqual([
      "To decide the incomplete rows, ask for: eirpDbw (2 lack it, and it could decide 2 by itself); bandwidthMHz (1 lacks it, and it could decide 1 by itself).",
      "Not covered: 2 at 37000-39000 MHz, 1 at 900-910 MHz.",
    ]);
  });
});

describe.skipIf(!hasReference)("as published, with no flags", () => {
  it.each([
    ["openrainer-as-published.csv", 25_250, 27_500, 153, 133],
    ["openmrg-links.csv", 27_500, 29_500, 344, 336],
  ])("%s is decided", async (name, lowMHz, highMHz, channels, decided) => {
    const { filings } = await read(referenceText(`links/${name}`));
    const verdicts = filings
      .filter(({ frequencyMHz }) => frequencyMHz > lowMHz && frequencyMHz < highMHz)
      .map((each) => quick(each).verdict);
    expect(verdicts).toHaveLength(channels);
    expect(verdicts.filter((each) => each === "pass" || each === "fail").length).toBeGreaterThanOrEqual(decided);
  });
});
