import { describe, expect, it } from "vitest";
import { applyPatch } from "../../../functions/engine/model/schema/merge-patch.ts";
import { GeostationarySky } from "../../../functions/radio/geostationary/sky.ts";
import { figuresOf } from "../../../functions/report/charts/index.ts";
import { read } from "../../intake/support.ts";
import { circular, geostationary, linkAtSlot, uplink } from "../../support/filings.ts";
import { randomFrom } from "../../support/joint-simulation.ts";
import { checkAgainst, earthStation, findingAt, linkAt } from "../../support/receivers.ts";
import { hasReference, referenceText } from "../../support/reference.ts";
import { check, shippedRules } from "../../support/rules.ts";

const under = (number, filing) =>
  check(filing, shippedRules, { detail: "verdicts" }).findings.find(
    ({ clause }) => clause.split(",")[0] === `No. ${number}`,
  );
const radians = (deg) => (deg * Math.PI) / 180;

describe("No. 21.4", () => {
  it("fails a 6 GHz link of 50 dBW, aimed 0.3° from the orbit, by 3 dB", () => {
    const link = linkAtSlot({ frequencyMHz: 6000, eirpDbw: 50, latitudeDeg: 0, azimuthDeg: 0, elevationDeg: 89.7 });
    expect(under("21.4", link)).toMatchObject({ verdict: "fail", marginDb: expect.closeTo(-3, 6) });
  });

  it("does not bind a link that is 2° from the orbit", () => {
    const wide = { frequencyMHz: 6000, eirpDbw: 54, antennaGainDbi: 25, latitudeDeg: 0, azimuthDeg: 0 };
    expect([88.1, 87.9].map((elevationDeg) => under("21.4", linkAtSlot({ ...wide, elevationDeg })).verdict)).toEqual([
      "fail",
      "pass",
    ]);
  });

  /** F.699 for a dish known by its gain, out to a few degrees. */
  function relativeGainDb(gainDbi, deg) {
    const size = 10 ** ((gainDbi - 7.7) / 20);
    const firstLobe = 2 + 15 * Math.log10(size);
    const far = size > 100 ? 32 - 25 * Math.log10(deg) : 52 - 10 * Math.log10(size) - 25 * Math.log10(deg);
    return Math.max(gainDbi - 0.0025 * (size * deg) ** 2, Math.min(firstLobe, far)) - gainDbi;
  }

  /** Tries directions on a grid that closes in on the worst, each against every point of the orbit near the beam. */
  function scannedMarginDb(link, orbit) {
    const marginAt = (azimuthDeg, elevationDeg) => {
      const scale = Math.cos(radians(elevationDeg));
      let square = Infinity;
      for (const point of orbit) {
        const up = Math.max(0, point.lowestElevationDeg - elevationDeg, elevationDeg - point.highestElevationDeg);
        square = Math.min(square, up * up + (scale * (point.azimuthDeg - azimuthDeg)) ** 2);
      }
      const offAxisDeg = Math.hypot(scale * (azimuthDeg - link.azimuthDeg), elevationDeg - link.elevationDeg);
      const limit = square > 1.5 ** 2 ? Infinity : 47 + 8 * Math.max(0, Math.sqrt(square) - 0.5);
      return limit - link.eirpDbw - relativeGainDb(link.antennaGainDbi, offAxisDeg);
    };
    let worst = { ...link, marginDb: Infinity };
    for (const stepDeg of [0.2, 0.04, 0.008, 0.0016]) {
      const centre = worst;
      for (let east = -10; east <= 10; east++) {
        for (let up = -10; up <= 10; up++) {
          const [azimuthDeg, elevationDeg] = [centre.azimuthDeg + east * stepDeg, centre.elevationDeg + up * stepDeg];
          const marginDb = marginAt(azimuthDeg, elevationDeg);
          if (marginDb < worst.marginDb) worst = { azimuthDeg, elevationDeg, marginDb };
        }
      }
    }
    return worst.marginDb;
  }

  it("is within 0.05 dB of a scan of directions, on 500 seeded links", () => {
    const random = randomFrom(21);
    const within = (low, high) => low + (high - low) * random();
    for (let count = 0; count < 500; count++) {
      const site = { latitudeDeg: within(10, 65), longitudeDeg: 0, altitudeM: within(0, 1500), horizonAltitudeM: 0 };
      const sky = new GeostationarySky(site);
      const longitudeDeg = sky.reachDeg - within(0, 6);
      const target = sky.onVisibleArc(longitudeDeg);
      const link = linkAtSlot({
        frequencyMHz: 6000,
        eirpDbw: 50,
        antennaGainDbi: within(28, 46),
        latitudeDeg: site.latitudeDeg,
        longitudeDeg: 0,
        antennaAltitudeM: site.altitudeM,
        azimuthDeg: target.azimuthDeg + within(-1.4, 1.4),
        elevationDeg: target.lowestElevationDeg + within(-1.4, 1.4),
      });
      const orbit = Array.from({ length: 500 }, (_, step) =>
        sky.onVisibleArc(Math.min(sky.reachDeg, longitudeDeg - 6 + step * 0.025)),
      );
      expect(Math.abs(under("21.4", link).marginDb - scannedMarginDb(link, orbit))).toBeLessThan(0.05);
    }
  });
});

describe("a fixed station", () => {
  const strong = (fields) => linkAtSlot({ azimuthDeg: 0, eirpDbw: 58, antennaGainDbi: 50, ...fields });

  it("has its power control counted", () => {
    expect(under("21.3", strong({ eirpDbw: 50, atpcRangeDb: 6 })).marginDb).toBe(-1);
  });

  it("is held to a band of one Region by its Region or its country, and is incomplete with neither", () => {
    const verdictOf = (fields) => check(strong({ frequencyMHz: 11_200, ...fields })).verdict;
    const places = [
      { ituRegion: 1 },
      { country: "DE" },
      { country: "CA", longitudeDeg: -75 },
      { country: "FR" },
      { country: "DE", ituRegion: 2 },
      { country: "US", longitudeDeg: 144.8 },
      { eirpDbw: 50 },
    ];
    expect(places.map(verdictOf)).toEqual([
      "fail",
      "fail",
      "not-covered",
      "incomplete",
      "incomplete",
      "incomplete",
      "pass",
    ]);
  });

  it("is refused with a country code that is not ISO's", () => {
    expect(() => check(strong({ country: "UK" }))).toThrow("The United Kingdom is GB");
  });

  it("may exceed No. 21.3 as a transhorizon system, but only in the bands of No. 21.7", () => {
    const verdictAt = (frequencyMHz) => under("21.3", strong({ frequencyMHz, transhorizon: true }))?.verdict;
    expect([verdictAt(2050), verdictAt(6000)]).toEqual([undefined, "fail"]);
  });

  it("is told where a limit is inferred", () => {
    expect(under("21.3", strong({ frequencyMHz: 6000 })).assumptions.join()).toContain("inferred");
  });

  it.skipIf(!hasReference)("gets a verdict from each of ISED's eight rows", async () => {
    const { filings } = await read(referenceText("links/ised-8ghz-sample.csv"));
    expect(filings.map((each) => check(each).verdict)).toEqual(Array(8).fill("pass"));
  });
});

describe("an earth station", () => {
  const moving = (fields) => uplink({ azimuthDeg: null, elevationDeg: null, ...fields });

  it("needs agreement for up to 10 dB over, and fails beyond", () => {
    expect([82.9, 92.9, 93.1].map((eirpDbw) => check(uplink({ eirpDbw })).verdict)).toEqual([
      "pass",
      "coordinate",
      "fail",
    ]);
  });

  it("is told what skyline would overturn a pass on a level horizon", () => {
    // 22 + 32 - 25 log(4 - θ) is under 40 + 3θ at θ = 1.75° (45.20 against 45.25), and over it at 2° (46.47 against 46).
    const assumed = (eirpDbw) => under("21.8", uplink({ eirpDbw, elevationDeg: 4 })).assumptions.join();
    expect(assumed(72)).toContain("Ground that rises to 2° under the beam would exceed the limit");
    expect(assumed(48)).not.toContain("Ground that rises");
  });

  it("is worst at a gap in the hills, wherever that is", () => {
    const horizon = [
      [0, 8],
      [90, 8],
      [169, 8],
      [170, 1],
      [171, 8],
      [260, 8],
      [340, 8],
    ].map(([azimuthDeg, elevationDeg]) => ({ azimuthDeg, elevationDeg }));
    const { worstCase, value, limit } = under("21.8", moving({ minElevationDeg: 11, horizon }));
    expect([worstCase.azimuthDeg, value, limit]).toEqual([170, expect.closeTo(7, 6), 43]);
  });

  it("points where its geostationary satellite is, at the lowest of its day", () => {
    // From 45° N the satellite on the meridian is 38.2° up, and 10° of inclination takes it down to 27.3°.
    const lowest = (fields) => under("21.14", moving({ tracks: { ...geostationary(10), ...fields } })).value;
    expect([lowest(), lowest({ inclinationDeg: 10 })]).toEqual([expect.closeTo(38.2, 1), expect.closeTo(27.3, 1)]);
  });

  it("needs a least elevation to follow a low satellite", () => {
    expect(under("21.14", moving({ tracks: circular(600) })).missing).toEqual(["minElevationDeg"]);
  });

  it("is held to No. 21.13A only with a dish under 4.5 m", () => {
    const verdictWith = (antennaDiameterM) =>
      under("21.13A", uplink({ frequencyMHz: 13_900, eirpDbw: 78, antennaGainDbi: 53, antennaDiameterM }))?.verdict;
    expect([4.4, 4.5, null].map(verdictWith)).toEqual(["fail", undefined, "incomplete"]);
  });

  it("gets remedies that make it pass", () => {
    const filing = moving({ minElevationDeg: 2, eirpDbw: 80 });
    const { remedies } = check(filing);
    expect(remedies.map(({ summary }) => summary).join()).toContain("Transmit only at elevations");
    for (const { patch } of remedies) expect(check(applyPatch(filing, patch)).verdict).toBe("pass");
  });

  it("is drawn round the horizon", () => {
    const [{ kind, azimuths }] = figuresOf(shippedRules, uplink(), check(uplink()));
    const levelAt = (deg) => azimuths.find(({ azimuthDeg }) => azimuthDeg === deg).level;
    expect([kind, levelAt(180), levelAt(0)]).toEqual(["horizon", expect.closeTo(7, 6), expect.closeTo(-10, 6)]);
  });

  it("interferes with a receiver as a link of the same beam does, or at its worst pointing", () => {
    const link = linkAt(1, { elevationDeg: 10, antennaGainDbi: 50, eirpDbw: 50 });
    const levelOf = (filing) => findingAt(checkAgainst(earthStation(), filing), 20).value;
    const station = { ...link, kind: "earth-station" };
    expect(levelOf(station)).toBe(levelOf(link));
    expect(levelOf({ ...station, azimuthDeg: null, elevationDeg: null, minElevationDeg: 10 })).toBeCloseTo(
      levelOf(link),
      2,
    );
  });
});
