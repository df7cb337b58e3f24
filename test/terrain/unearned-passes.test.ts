import { describe, expect, it } from "vitest";
import { planSite } from "../../functions/engine/check/plan.ts";
import { parseFiling } from "../../functions/engine/model/filings/filing.ts";
import { RunningLedger } from "../../functions/engine/protection/budget/ledger.ts";
import { geostationary, linkAtSlot, uplink } from "../support/filings.ts";
import { earthStation, findingAt, linkTaking, stillStudy } from "../support/receivers.ts";
import { check, findingOf, shippedRules } from "../support/rules.ts";
import { around, basin, checkOver, farEndAt, hgt, plainLink, plainStation, terrainOf } from "../support/terrain.ts";

const FAR_END = ["farEndLatitudeDeg", "farEndLongitudeDeg"];
const slotOver = async (store, fields) =>
  findingOf(await checkOver(store, linkAtSlot(fields)), "F.1249-5", "recommends 2.1");

const level = await around(() => 70);
/** Its edge, 4 km away and 4.9° up, hides the slot at 4.22°. With no allowance, the link is 6 dB over the limit. */
const plateau = await basin(4, 470);

describe("a link of unknown height behind a skyline", () => {
  const hop = { ...farEndAt(1), antennaAltitudeM: null };

  it.each([
    ["antennaHeightM", {}],
    ["antennaAltitudeM", { ranges: { antennaAltitudeM: [90, 110] } }],
  ])("is asked for %s, since the allowance could mend it", async (field, fields) => {
    expect((await slotOver(plateau, { ...hop, antennaAltitudeM: 100 })).verdict).toBe("pass");
    expect(await slotOver(plateau, { ...hop, ...fields })).toMatchObject({ verdict: "incomplete", missing: [field] });
  });

  it("still fails where no height hides the slot", async () => {
    expect((await slotOver(level, { ...hop, ranges: { antennaAltitudeM: [90, 110] } })).verdict).toBe("fail");
  });
});

describe("ground in a link's own beam", () => {
  it.each([
    ["a plateau", () => plateau],
    ["a pit in the tile under the site", () => around((apartKm) => (apartKm < 0.06 ? 70 : 170))],
    ["a wood", () => around((km, azimuthDeg) => (km > 0.3 && km < 0.5 && Math.abs(azimuthDeg - 257) < 30 ? 170 : 70))],
  ])("%s earns nothing, and the far end is asked for", async (_name, open) => {
    const store = await open();
    expect(await slotOver(store, {})).toMatchObject({ verdict: "incomplete", missing: FAR_END });
    expect((await slotOver(store, farEndAt(6))).marginDb).toBeCloseTo(-6, 1);
    expect((await slotOver(store, { eirpDbw: 33 })).marginDb).toBeCloseTo(1, 1);
  });

  it("is warned of, and is not said to be an obstacle", async () => {
    const report = await checkOver(plateau, linkAtSlot(farEndAt(6)));
    expect(report.warnings).toEqual([
      { field: "elevationDeg", message: expect.stringContaining("short of the far end, so the skyline earns no") },
    ]);
    expect(report.terrain.supplied).toBeUndefined();
  });

  it("earns nothing where a higher crest beyond the hop hides it", async () => {
    const twoRidges = await around((apartKm) => (apartKm > 6 ? 900 : Math.abs(apartKm - 2) < 0.2 ? 290 : 70));
    expect((await slotOver(twoRidges, farEndAt(4))).verdict).toBe("fail");
    expect((await slotOver(twoRidges, farEndAt(1.5))).verdict).toBe("pass");
  });

  it("earns nothing if the beam may be low enough to meet it", async () => {
    expect((await slotOver(plateau, { elevationDeg: null })).missing).toEqual(expect.arrayContaining(FAR_END));
    expect((await slotOver(plateau, { elevationDeg: 5.5, eirpDbw: 55 })).verdict).toBe("pass");
  });

  it("earns nothing as a filed obstacle either, when the elevation is a range", () => {
    const obstacles = [{ azimuthFromDeg: 240, azimuthToDeg: 275, distanceM: 1000, topElevationDeg: 6 }];
    const ranged = { obstacles, azimuthDeg: null, elevationDeg: null, ranges: { elevationDeg: [4.1, 4.3] } };
    expect(check(linkAtSlot({ ...ranged, ...farEndAt(5) })).verdict).toBe("fail");
    expect(check(linkAtSlot({ ...ranged, ...farEndAt(0.5) })).verdict).toBe("pass");
  });
});

describe("a plan", () => {
  const byHeights = { antennaAltitudeM: null, antennaHeightM: 30, elevationDeg: null, farEndAntennaHeightM: 90 };

  it.each([
    ["no far end", () => plateau, {}, "incomplete"],
    ["a far end behind the skyline", () => plateau, farEndAt(6), "fail"],
    ["a far end short of the skyline", () => basin(4, 420), farEndAt(2), "fail"],
    ["an elevation from the tiles", () => level, { ...farEndAt(1), ...byHeights }, "incomplete"],
  ])("has the same limit as a check, with %s", async (_name, open, fields, verdictAbove) => {
    const [store, site] = [await open(), parseFiling(linkAtSlot(fields))];
    const plan = await store.read((survey) => planSite(shippedRules, site, { stepDeg: 90 }, survey));
    const { maxEirpDbw } = plan.azimuths.find(({ azimuthDeg }) => azimuthDeg === site.azimuthDeg);
    const verdictAt = async (eirpDbw) => (await checkOver(store, linkAtSlot({ ...fields, eirpDbw }))).verdict;
    expect([await verdictAt(maxEirpDbw), await verdictAt(maxEirpDbw + 0.02)]).toEqual(["pass", verdictAbove]);
    const isAvoided = plan.avoid.some(({ fromDeg, toDeg }) => fromDeg < site.azimuthDeg && site.azimuthDeg < toDeg);
    expect(isAvoided).toBe((await verdictAt(40)) !== "pass");
    expect(plan.terrain.files).toHaveLength(1);
  });
});

describe("an altitude that is under the ground", () => {
  it("earns no allowance from a guessed height", async () => {
    const buried = { ...farEndAt(2), antennaAltitudeM: 20 };
    expect(await slotOver(plateau, buried)).toMatchObject({ verdict: "incomplete", missing: ["antennaAltitudeM"] });
    expect((await slotOver(plateau, { ...buried, antennaHeightM: 30 })).verdict).toBe("pass");
    expect((await slotOver(plateau, { ...buried, antennaHeightM: 150 })).verdict).toBe("fail");
    expect((await slotOver(plateau, { ...buried, eirpDbw: 33 })).verdict).toBe("pass");
  });

  it("earns no more gaseous loss than the antenna's real altitude would", async () => {
    const [highland, humid] = [await around(() => 2000), { waterVapourDensityGm3: 15, antennaHeightM: 30 }];
    const real = findingOf(check(linkAtSlot({ ...humid, antennaAltitudeM: 2030 })), "F.1249-5", "recommends 2.1");
    expect((await slotOver(highland, { ...humid, antennaAltitudeM: 30 })).marginDb).toBe(real.marginDb);
  });

  describe("on a ground path", async () => {
    // Half-way along 22 km, a ridge 60 m high hides one end from the other until either is 130 m up.
    const store = await terrainOf({
      "N38W099.hgt": hgt(38, -99, (north) => (Math.abs(north - 38.5) < 0.002 ? 460 : 400)),
    });
    const station = plainStation({ deltaN: 45, n0: 325 });
    const longTerm = async (link, receiver) =>
      findingAt(await checkOver(store, plainLink({ eirpDbw: -5, ...link }), [{ ...station, ...receiver }]), 20);
    const buried = { antennaAltitudeM: 30, antennaHeightM: undefined };

    it.each([
      ["antennaHeightM", (fields, link) => longTerm({ ...link, ...fields }, {})],
      ["receiver.antennaHeightM", (fields, link) => longTerm(link, fields)],
    ])("is held over every height, and asks for %s where the verdict turns", async (field, findingWith) => {
      expect((await findingWith({ antennaAltitudeM: 410, antennaHeightM: 10 })).verdict).toBe("pass");
      expect((await findingWith({ antennaAltitudeM: 600, antennaHeightM: 200 })).verdict).toBe("fail");
      expect(await findingWith(buried)).toMatchObject({ verdict: "incomplete", missing: [field] });
      expect((await findingWith(buried, { eirpDbw: -30 })).verdict).toBe("pass");
      expect((await findingWith(buried, { eirpDbw: 50 })).verdict).toBe("fail");
    });
  });
});

describe("an earth station of uncertain height", async () => {
  // From 10 m up, the rim is 3.8° high, just under the beam. From 300 m up it is below the horizontal.
  const bowl = await basin(3, 280, { wide: true });
  const horizonFinding = async (fields, store = bowl) => {
    const report = await checkOver(store, uplink({ eirpDbw: 72, elevationDeg: 4, antennaAltitudeM: null, ...fields }));
    return findingOf(report, "RR-Article-21", "No. 21.8, 1-15 GHz");
  };

  it.each([
    ["no height", {}, "antennaHeightM"],
    ["a height of 0", { antennaHeightM: 0 }, "antennaHeightM"],
    ["a range of altitude", { ranges: { antennaAltitudeM: [0, 400] } }, "antennaAltitudeM"],
    ["an altitude under the ground", { antennaAltitudeM: 10 }, "antennaAltitudeM"],
    ["an altitude far above its height", { antennaAltitudeM: 900, antennaHeightM: 10 }, "antennaAltitudeM"],
    ["an altitude above any mast", { antennaAltitudeM: 900 }, "antennaAltitudeM"],
  ])("is incomplete with %s, where the verdict turns on it", async (_name, fields, field) => {
    expect(await horizonFinding(fields)).toMatchObject({ verdict: "incomplete", missing: [field] });
  });

  it("is decided by its height, or where no height changes the verdict", async () => {
    expect((await horizonFinding({ antennaHeightM: 10 })).verdict).toBe("coordinate");
    expect((await horizonFinding({ antennaHeightM: 300 })).verdict).toBe("pass");
    expect((await horizonFinding({ elevationDeg: 30 })).verdict).toBe("pass");
    expect((await horizonFinding({ eirpDbw: 85 })).verdict).toBe("coordinate");
  });

  it("is incomplete where only a height in the middle of its range puts the skyline on the beam", async () => {
    // A rim 3 km away is 7.8° up from the ground and 2.1° up from 300 m. From 200 m it is on the axis: 60 dBW against 52.
    const deep = await basin(3, 480, { wide: true });
    const verdictAt = async (antennaHeightM) => (await horizonFinding({ eirpDbw: 60, antennaHeightM }, deep)).verdict;
    expect([await verdictAt(1), await verdictAt(195), await verdictAt(300)]).toEqual(["pass", "coordinate", "pass"]);
    expect(await verdictAt(null)).toBe("incomplete");
  });

  it("is worst with the skyline on the outer edge of its first side lobe", async () => {
    // At 44 dBi, F.699 has 29.22 dBi out to 1.531°. Under a beam at 6.25° that is at 4.719°, where the limit is 54.16 dBW.
    const [deep, dish] = [await basin(3, 480, { wide: true }), { antennaGainDbi: 44, elevationDeg: 6.25 }];
    const carrier = { id: "only", frequencyMHz: 6000, bandwidthMHz: 0.004, eirpDbw: 60 };
    for (const power of [
      { eirpDbw: 60 },
      { eirpDbw: null, frequencyMHz: null, bandwidthMHz: null, emissions: [carrier] },
    ])
      expect((await horizonFinding({ ...dish, ...power }, deep)).marginDb).toBeCloseTo(54.157 - (60 - 44 + 29.225), 2);
  });

  it("does not get a level horizon from a void under it", async () => {
    const holed = await around((apartKm) => (apartKm < 0.1 ? Number.NaN : apartKm < 3 ? 70 : 280));
    expect((await horizonFinding({ antennaAltitudeM: 80 }, holed)).verdict).toBe("coordinate");
  });
});

describe("an earth station beside a gap in the tiles", async () => {
  // F.699 gives 32 - 25 log 4 = 16.95 dBi toward a level horizon, so 72 dBW sends 38.95 dBW there, against 40.
  // Ground that rose to 3° would get 72 - 50 + 32 = 54 dBW, against 49.
  const horizonFinding = async (store, fields) =>
    findingOf(
      await checkOver(store, uplink({ eirpDbw: 72, elevationDeg: 4, antennaAltitudeM: 80, ...fields })),
      "RR-Article-21",
      "No. 21.8, 1-15 GHz",
    );
  const elsewhere = await terrainOf({ "N38W099.hgt": hgt(38, -99, () => 400) });
  const voidToSouth = await around(
    (apartKm, azimuthDeg) => (apartKm > 15 && apartKm < 20 && Math.abs(azimuthDeg - 180) < 20 ? Number.NaN : 70),
    { wide: true },
  );

  it.each([
    ["no tile near it", elsewhere, {}],
    ["tiles that end 14 km away", level, {}],
    ["a void under its beam", voidToSouth, {}],
    ["a void under a beam that moves", voidToSouth, { azimuthDeg: null, elevationDeg: null, minElevationDeg: 4 }],
  ])("is incomplete with %s", async (_name, store, fields) => {
    expect(await horizonFinding(store, fields)).toMatchObject({ verdict: "incomplete", missing: ["horizon"] });
  });

  it("is told which tile to fetch", async () => {
    expect((await horizonFinding(elsewhere)).message).toContain("N44E010");
  });

  it("passes if it points away from the gap, or files its horizon", async () => {
    expect((await horizonFinding(voidToSouth, { azimuthDeg: 0 })).verdict).toBe("pass");
    expect((await horizonFinding(elsewhere, { horizon: [{ azimuthDeg: 0, elevationDeg: 0 }] })).verdict).toBe("pass");
  });

  it("keeps the known ground's margin if even its axis is within the limit", async () => {
    expect(await horizonFinding(elsewhere, { eirpDbw: 48 })).toMatchObject({
      verdict: "pass",
      marginDb: expect.closeTo(25.05, 1),
    });
  });

  it("may be on an island that the coastline lacks, but needs no tiles for the open sea beyond its own", async () => {
    const atSea = { latitudeDeg: 45.5, longitudeDeg: -29.5 };
    expect((await horizonFinding(elsewhere, atSea)).verdict).toBe("incomplete");
    expect((await horizonFinding(await terrainOf({ "N45W030.hgt": hgt(45, -30, () => 0) }), atSea)).verdict).toBe(
      "pass",
    );
  });

  it("is told a highest e.i.r.p. that holds for the gap too", async () => {
    // With ground on the axis at 4°, the limit is 40 + 3 × 4 = 52 dBW. Just under the axis it is a little less.
    const [{ atMost }] = (await horizonFinding(voidToSouth, { eirpDbw: null })).turningPoints;
    expect(atMost).toBeCloseTo(52, 0);
    expect((await horizonFinding(voidToSouth, { eirpDbw: atMost })).verdict).toBe("pass");
  });
});

describe("an elevation that comes from the tiles", () => {
  // On level ground the far end is 50 m higher at 1 km, so the beam is 2.86° up, give or take 1.83°. The slot is at 4.22°.
  const hop = {
    ...farEndAt(1),
    antennaAltitudeM: null,
    antennaHeightM: 30,
    farEndAntennaHeightM: 80,
    azimuthDeg: null,
    elevationDeg: null,
  };

  it("is asked for where the verdict turns within the tiles' error", async () => {
    const exact = linkAtSlot({ ...hop, antennaAltitudeM: 100, farEndAltitudeM: 150 });
    expect((await checkOver(level, exact)).verdict).toBe("pass");
    const { verdict, missing, assumptions } = await slotOver(level, hop);
    expect([verdict, missing]).toEqual(["incomplete", ["elevationDeg"]]);
    expect(assumptions.join(" ")).toMatch(/anything from 1\.0\d to 4\.6\d°/);
  });

  it("gives way to a filed elevation, or a filed range", async () => {
    const onSlot = { ...hop, farEndAntennaHeightM: 104 };
    expect((await slotOver(level, { ...onSlot, elevationDeg: 2.86 })).verdict).toBe("pass");
    expect((await slotOver(level, { ...onSlot, ranges: { elevationDeg: [0, 2.86] } })).verdict).toBe("pass");
  });

  it("holds over both altitudes, where a filed one disagrees with the tiles", async () => {
    const mastAsAltitude = { ...hop, antennaAltitudeM: 100, farEndAltitudeM: 104, farEndAntennaHeightM: 104 };
    expect(check(linkAtSlot(mastAsAltitude)).verdict).toBe("pass");
    expect((await slotOver(level, mastAsAltitude)).missing).toEqual(["elevationDeg"]);
  });

  it.each([
    ["a reference pattern", {}],
    [
      "a measured pattern",
      {
        antennaPattern: {
          points: [
            [0, 40],
            [1, 36],
            [5, 15],
            [180, 0],
          ].map(([offAxisDeg, gainDbi]) => ({ offAxisDeg, gainDbi })),
        },
      },
    ],
  ])("leaves a long hop with %s decided", async (_name, fields) => {
    const long = { ...hop, ...farEndAt(9), ...fields };
    expect((await slotOver(level, long)).verdict).toBe("pass");
    expect((await slotOver(level, { ...long, farEndAntennaHeightM: 700 })).verdict).toBe("fail");
  });

  it("leaves advice on the angle to the orbit decided", async () => {
    const report = await checkOver(level, linkAtSlot({ ...hop, ...farEndAt(9, 0) }));
    expect(findingOf(report, "RR-Article-21", "No. 21.2, 25.25-27.5 GHz").verdict).toBe("pass");
  });

  it("leaves a link decided against a receiver in orbit, unless the beam may be on it", async () => {
    const relay = {
      id: "relay",
      receiverType: "relay-satellite",
      frequencyMHz: 26_000,
      bandwidthMHz: 10,
      orbit: geostationary(-62),
      antennaPattern: "isotropic",
      antennaGainDbi: 58,
      noiseTemperatureK: 1200,
    };
    // The relay takes -148 dBW in 1 MHz. At 41,200 km it loses 213 dB, so it allows 7 dBW in 1 MHz, or 17 dBW in the 10 MHz.
    const verdictsOf = async (fields) => {
      const { findings } = await checkOver(level, linkAtSlot({ ...hop, eirpDbw: 23, ...fields }), [relay]);
      return [
        ...new Set(findings.filter((each) => each.receiverId && each.force !== "advice").map((each) => each.verdict)),
      ];
    };
    expect(await verdictsOf({ antennaAltitudeM: 100, farEndAltitudeM: 150 })).toEqual(["pass"]);
    expect(await verdictsOf({})).toEqual(["incomplete"]);
    expect(await verdictsOf(farEndAt(9))).toEqual(["pass"]);
    expect(await verdictsOf({ ...farEndAt(9), farEndAntennaHeightM: 700 })).toEqual(["fail"]);
  });

  it("still shows that two links overfill a budget", async () => {
    const aimed = { ...hop, farEndLatitudeDeg: 44.92, farEndLongitudeDeg: 10, farEndAntennaHeightM: 30 };
    const [ledger, receivers] = [new RunningLedger(), [earthStation({ deltaN: 45, n0: 325 })]];
    const verdictOf = async (id) =>
      (await checkOver(level, linkTaking(70, { ...aimed, id }), receivers, { ledger })).verdict;
    expect([await verdictOf("first"), await verdictOf("second")]).toEqual(["pass", "coordinate"]);
  });

  it("is asked for by a study, which runs at one value", async () => {
    const study = { ...stillStudy, interferers: [{ type: "filing", filing: parseFiling(linkAtSlot(hop)) }] };
    await expect(level.read((survey) => survey.study(shippedRules, study))).rejects.toMatchObject({
      problems: [{ field: "interferers[0].filing.elevationDeg" }],
    });
  });
});
