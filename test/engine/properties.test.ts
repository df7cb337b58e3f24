import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { KINDS } from "../../functions/engine/model/filings/filing.ts";
import { linkOf } from "../../functions/engine/stations/link.ts";
import { couplingToward } from "../../functions/radio/geostationary/separation.ts";
import { anyGainTable, anyLink, anySatellite, between, linkNearSlot, maybe, seeded } from "../support/arbitraries.ts";
import { circular, geostationary, linkAtSlot, satellite } from "../support/filings.ts";
import { check, rulesWith, shippedRules } from "../support/rules.ts";

const anyFiling = fc.oneof(anyLink, linkNearSlot, anySatellite);
const limits = (filing, rules = shippedRules) =>
  check(filing, rules, { detail: "steps" }).findings.filter(({ force }) => force !== "advice");

describe("for any valid filing", () => {
  it("more power never raises a margin", () => {
    const property = fc.property(anyFiling, between(0, 20), (filing, moreDb) => {
      const stronger = limits({ ...filing, eirpDbw: filing.eirpDbw + moreDb });
      limits(filing).forEach(({ marginDb, verdict }, index) => {
        if (marginDb !== null && stronger[index].marginDb !== null)
          expect(stronger[index].marginDb).toBeLessThanOrEqual(marginDb + 1e-6);
        if (verdict !== "pass") expect(stronger[index].verdict).not.toBe("pass");
      });
    });
    fc.assert(property, seeded(400));
  });

  it("no figure is NaN, and nothing is incomplete unless a field is missing", () => {
    const property = fc.property(anyFiling, (filing) => {
      for (const { verdict, missing, message, value, limit, marginDb, worstCase = {}, steps } of limits(filing)) {
        if (verdict === "incomplete") expect(missing, message).not.toEqual([]);
        const figures = [value, limit, marginDb, ...Object.values(worstCase), ...steps.map((step) => step.value)];
        expect(figures.filter((each) => typeof each === "number" && !Number.isFinite(each))).toEqual([]);
      }
    });
    fc.assert(property, seeded(1500));
  });

  it("leaving a field out never turns a failure into a pass or into not-covered, unless that field has a stated default", () => {
    const property = fc.property(anyFiling, fc.nat(), (filing, pick) => {
      const fields = Object.keys(filing).filter(
        (field) => !["kind", "id", "frequencyMHz", "atpcRangeDb", "antennaPattern"].includes(field),
      );
      const { [fields[pick % fields.length]]: _, ...rest } = filing;
      // A pass states the range that it holds for, and no link on the ground is taken to aim more steeply than this.
      fc.pre("elevationDeg" in rest || Math.abs(filing.elevationDeg ?? 0) <= 45);
      if (check(filing, shippedRules, { detail: "verdicts" }).verdict === "fail") {
        expect(["fail", "incomplete"]).toContain(check(rest, shippedRules, { detail: "verdicts" }).verdict);
      }
    });
    fc.assert(property, seeded(600));
  });
});

it("the slot reported is the worst of all, however many the search skips", () => {
  const { slots } = shippedRules.documents.get("SA.1276-5");
  const property = fc.property(fc.oneof(anyLink, linkNearSlot), maybe(anyGainTable), (filing, antennaPattern) => {
    const at26GHz = {
      ...filing,
      frequencyMHz: 26_000,
      bandwidthMHz: 1,
      eirpDbw: 0,
      ...(antennaPattern && { antennaPattern }),
    };
    // A table that is too narrow for its gain has no finding to compare.
    fc.pre(!limits(at26GHz)[0].message?.includes("too narrow"));
    const { beam, sky, axisGainDbi } = linkOf(at26GHz, "F.699", shippedRules.defaults);
    const gains = slots
      .flatMap(({ longitudeDeg }) => sky.sighting(longitudeDeg) ?? [])
      .map((each) => couplingToward(beam, each).gainDbi);
    expect(limits(at26GHz)[0].value).toEqual(
      gains.length > 0 ? expect.closeTo(Math.max(...gains) - axisGainDbi, 9) : null,
    );
  });
  fc.assert(property, seeded(1000));
});

it("a beam exactly on a slot at the zenith has its whole density there", () => {
  const [finding] = limits(linkAtSlot({ latitudeDeg: 0, longitudeDeg: 47, elevationDeg: 90 }));
  expect(finding.value).toBeCloseTo(30, 3);
});

describe("each input can move the result", () => {
  const offAxis = linkAtSlot({ azimuthDeg: 258 });
  const byPower = { ...offAxis, eirpDbw: null, powerDbw: 0 };
  const byFarEnd = {
    ...offAxis,
    azimuthDeg: null,
    elevationDeg: null,
    farEndLatitudeDeg: 44.99,
    farEndLongitudeDeg: 9.94,
    farEndAltitudeM: 450,
  };
  const outstation = linkAtSlot({ frequencyMHz: 2050, system: "pmp-outstation", tdmaLoadPercent: 50 });
  const table = {
    points: [
      { offAxisDeg: 0, gainDbi: 40 },
      { offAxisDeg: 1, gainDbi: 0 },
    ],
  };
  const relay = satellite({ frequencyMHz: 2070, dataRelay: true, orbit: geostationary(0), powerBoostDb: 3 });
  const changes = {
    "fixed-station": {
      frequencyMHz: [offAxis, 2270],
      bandwidthMHz: [offAxis, 20],
      eirpDbw: [offAxis, 41],
      powerDbw: [byPower, 1],
      antennaGainDbi: [offAxis, 43],
      feederLossDb: [byPower, 2],
      powerDensityDbwPerHz: [offAxis, -65],
      system: [outstation, "pmp-central"],
      latitudeDeg: [offAxis, 46],
      longitudeDeg: [offAxis, 11],
      antennaAltitudeM: [offAxis, 2500],
      azimuthDeg: [offAxis, 259],
      elevationDeg: [offAxis, 3],
      farEndLatitudeDeg: [byFarEnd, 44.98],
      farEndLongitudeDeg: [byFarEnd, 9.93],
      farEndAltitudeM: [byFarEnd, 300],
      antennaDiameterM: [offAxis, 0.6],
      antennaPattern: [offAxis, table],
      horizonAltitudeM: [linkAtSlot({ antennaAltitudeM: 1000, azimuthDeg: 263, elevationDeg: -1 }), 1000],
      horizon: [offAxis, [0, 90, 180, 270].map((azimuthDeg) => ({ azimuthDeg, elevationDeg: 8 }))],
      atpcRangeDb: [offAxis, 5],
      atpcExceedance: [{ ...outstation, eirpDbw: 10, atpcRangeDb: 20 }, [{ riseDb: 3, percentTime: 0.01 }]],
      transhorizon: [linkAtSlot({ frequencyMHz: 2050 }), true],
      ituRegion: [linkAtSlot({ frequencyMHz: 11_000 }), 2],
      country: [linkAtSlot({ frequencyMHz: 11_000, longitudeDeg: -75 }), "CA"],
      pmpDensity: [outstation, "high"],
      tdmaLoadPercent: [outstation, 80],
      installedOn: [offAxis, "2001-01-01"],
      waterVapourDensityGm3: [linkAtSlot({ longitudeDeg: 13, azimuthDeg: 259.3, elevationDeg: 2 }), 10],
      obstacles: [offAxis, [{ azimuthFromDeg: 250, azimuthToDeg: 260, distanceM: 100, topElevationDeg: 5 }]],
    },
    "space-station": {
      frequencyMHz: [satellite(), 2250],
      bandwidthMHz: [satellite(), 10],
      eirpDbw: [satellite(), 11],
      powerDbw: [satellite({ eirpDbw: null, powerDbw: 0, antennaGainDbi: 10 }), 1],
      antennaGainDbi: [satellite({ eirpDbw: null, powerDbw: 0, antennaGainDbi: 10 }), 11],
      feederLossDb: [satellite({ eirpDbw: null, powerDbw: 0, antennaGainDbi: 10 }), 1],
      powerDensityDbwPerHz: [satellite({ bandwidthMHz: 10, antennaGainDbi: 10 }), -65],
      service: [satellite(), "eess"],
      direction: [satellite({ frequencyMHz: 2250 }), "space-to-space"],
      dataRelay: [relay, false],
      deepSpace: [satellite({ frequencyMHz: 32_000 }), true],
      walker: [satellite({ frequencyMHz: 18_000 }), { planes: 10, satellitesPerPlane: 25 }],
      shells: [satellite(), [{ orbit: circular(500) }]],
      beamwidthDeg: [satellite({ orbit: geostationary(0), antennaPattern: "S.672", antennaGainDbi: 30 }), 17],
      minElevationDeg: [satellite({ orbit: geostationary(0), antennaPattern: "S.672", antennaGainDbi: 30 }), 10],
      pulseDutyPercent: [satellite({ frequencyMHz: 10_000 }), 10],
      antennaPointing: [
        satellite({
          orbit: geostationary(0),
          antennaPattern: { points: [...table.points, { offAxisDeg: 180, gainDbi: 0 }] },
        }),
        "steered",
      ],
      orbit: [satellite(), circular(500)],
      antennaPattern: [
        satellite({ orbit: geostationary(0) }),
        { points: [...table.points, { offAxisDeg: 180, gainDbi: 0 }] },
      ],
      powerBackoff: [
        satellite(),
        [
          { elevationDeg: 0, backoffDb: 0 },
          { elevationDeg: 90, backoffDb: 9 },
        ],
      ],
      powerBoostDb: [satellite(), 3],
      powerBoostPercentTime: [relay, 1],
    },
  };
  /** These name or describe a filing, or are moved by the tests of protected receivers, of missions and of bounds. */
  const elsewhere = [
    "kind",
    "id",
    "notes",
    "antennaHeightM",
    "farEndAntennaHeightM",
    "dutyCyclePercent",
    "emissions",
    "emissionsAreAlternatives",
    "spectrumMask",
    "satellitesInHemisphere",
    "ranges",
  ];
  const datedSlots = rulesWith("SA.1276-5", (document) => {
    document.slots.find((slot) => slot.longitudeDeg === -62).protectedFrom = "2010-01-01";
  });
  const result = (filing) =>
    limits(filing, datedSlots).map(({ clause, verdict, marginDb }) => [clause, verdict, marginDb?.toFixed(3)]);

  describe.each(Object.entries(changes))("of a %s", (kind, fields) => {
    it.each(Object.entries(fields))("%s does", (field, [filing, value]) => {
      expect(result({ ...filing, [field]: value })).not.toEqual(result(filing));
    });

    it("and none is left untried", () => {
      expect(
        Object.keys(KINDS[kind].schema.properties).filter((field) => !(field in fields) && !elsewhere.includes(field)),
      ).toEqual([]);
    });
  });
});
