import { describe, expect, it } from "vitest";
import { KINDS } from "../../functions/engine/model/filings/filing.ts";
import { namesOf, sectionsOf } from "../../web/forms/layout.ts";
import { readTyped, whyUnread } from "../../web/forms/reading.ts";
import { filingsOf, hopOf, withRemedy } from "../../web/pages/check/hop.ts";

const { properties } = KINDS["fixed-station"].schema;

describe("a number in a form", () => {
  it.each([
    ["powerDbw", "25 dBm", -5],
    ["powerDbw", "100 mW", -10],
    ["powerDbw", "−4,5", -4.5],
    ["eirpDbw", "30 dBW ERP", 32.15],
    ["frequencyMHz", "26.2 GHz", 26_200],
    ["frequencyMHz", "26 200", 26_200],
    ["bandwidthMHz", "28M0D7W", 28],
    ["antennaGainDbi", "10 dBd", 12.15],
    ["latitudeDeg", `45°30'00"S`, -45.5],
    ["farEndLongitudeDeg", "10 15 W", -10.25],
    ["antennaAltitudeM", "100 ft", 30.48],
  ])("%s takes %s as %d", (name, text, expected) => {
    expect(readTyped(text, properties[name], name)).toBeCloseTo(expected, 9);
  });

  it.each([
    ["frequencyMHz", "26,200", "could be 26.2 or 26200. Write it without the comma."],
    ["frequencyMHz", "25 dBm", "is not a number in"],
    ["powerDbw", "25 dBm EIRP", "is a radiated power, which transmitter power is not."],
    ["powerDbw", "5 MW", "milliwatts or megawatts"],
    ["antennaGainDbi", "42 dB", "is not a number in dBi, dBd"],
    ["latitudeDeg", `10°00'00"E`, `"10°00'00″E" is not a latitude`],
    ["latitudeDeg", "-45 N", "both a minus sign and a hemisphere"],
  ])("%s holds back %s, and says why", (name, text, why) => {
    expect(readTyped(text, properties[name], name)).toBe(text);
    expect(whyUnread(text, properties[name], name)).toContain(why);
  });
});

it.each(Object.entries(KINDS))("each field of a %s is in exactly one section", (_kind, { schema }) => {
  const placed = ["id", ...sectionsOf(schema).flatMap(({ names }) => names)];
  expect(placed.toSorted()).toEqual(namesOf(schema).toSorted());
});

describe("a hop", () => {
  const radio = { kind: "fixed-station", bandwidthMHz: 7, powerDbw: -5, antennaGainDbi: 42, antennaDiameterM: 0.6 };
  const outbound = {
    ...radio,
    id: "a",
    frequencyMHz: 26_200,
    latitudeDeg: 45,
    longitudeDeg: 10,
    antennaAltitudeM: 100,
    farEndLatitudeDeg: 46,
    farEndLongitudeDeg: 11,
    country: "IT",
    obstacles: [{ azimuthFromDeg: 1, azimuthToDeg: 2, distanceM: 30, topElevationDeg: 9 }],
  };
  const hop = (own = {}, more = {}) => ({ ...outbound, ...more, returnDirection: { frequencyMHz: 25_400, ...own } });

  it("comes back with the same radio from the other end, and with nothing of the first site", () => {
    expect(filingsOf(hop())).toEqual([
      outbound,
      {
        ...radio,
        id: "a return",
        frequencyMHz: 25_400,
        latitudeDeg: 46,
        longitudeDeg: 11,
        farEndLatitudeDeg: 45,
        farEndLongitudeDeg: 10,
        farEndAltitudeM: 100,
      },
    ]);
  });

  it("lends neither its dish nor its e.i.r.p. to a far end with another gain", () => {
    const [, back] = filingsOf(hop({ antennaGainDbi: 36 }, { eirpDbw: 37 }));
    expect([back.powerDbw, back.eirpDbw, back.antennaDiameterM]).toEqual([-5, undefined, undefined]);
  });

  it.each([{ powerDbw: -9 }, { atpcRangeDb: 3 }, { antennaGainDbi: 48, antennaDiameterM: null }, { bandwidthMHz: 14 }])(
    "takes the remedy %j in one direction only",
    (patch) => {
      for (const direction of [0, 1]) {
        const expected = filingsOf(hop());
        Object.assign(expected[direction], patch);
        if (patch.antennaDiameterM === null) expected[direction].antennaDiameterM = undefined;
        expect(filingsOf(withRemedy(hop(), direction, patch))).toEqual(expected);
      }
    },
  );

  it("is not made of two filings that do not face each other", () => {
    const [, back] = filingsOf(hop());
    expect(hopOf(outbound, back)).toEqual(hop());
    expect(hopOf(outbound, { ...back, latitudeDeg: 47 })).toBeUndefined();
  });
});
