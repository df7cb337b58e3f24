import { type Static, type TObject, type TSchema, type TUnsafe, Type } from "@sinclair/typebox";
import shipped from "../../../../rules/bandcheck-defaults.json" with { type: "json" };
import { RANGES } from "../../../radio/p452/input.ts";
import { ZONES } from "../../../radio/p452/profile.ts";
import type { FilingKind } from "../filings/filing.ts";
import { FILING_KINDS } from "../filings/filing.ts";
import { ituRegion, meridians } from "../filings/territory.ts";
import { choice, closed, frequencyMHz, optional, quantity, text } from "../schema/fields.ts";

function withReason<S extends TSchema>(value: S): TObject<{ value: S; why: TUnsafe<string> }> {
  return closed({ value, why: text("Why") });
}

const bandwidthPercent = quantity("Greatest bandwidth, as a share of the frequency", "%", 0.001, 200);
const bandwidthByKind = Type.Unsafe<Partial<Record<FilingKind, number>> & { other: number }>(
  closed({
    ...optional(Object.fromEntries(FILING_KINDS.map((kind) => [kind, bandwidthPercent]))),
    other: bandwidthPercent,
  }),
);

function range<S extends TSchema>(value: S): TObject<{ min: S; max: S }> {
  return closed({ min: value, max: value });
}

function span(mostDeg: number): TUnsafe<[number, number]> {
  const items = quantity("Edge of the box, the lower first", "°", -mostDeg, mostDeg);
  return Type.Unsafe<[number, number]>({ type: "array", items, minItems: 2, maxItems: 2 });
}

const namedBox = { name: text("Name"), latitudesDeg: span(90), longitudesDeg: span(180) };
const deltaN = quantity("ΔN", "N-units", RANGES.deltaN.least, RANGES.deltaN.most);
const n0 = quantity("N0", "N-units", RANGES.n0.least, RANGES.n0.most);

const fields = {
  negligibleDb: withReason(quantity("Depth under a limit that counts as negligible", "dB", 0, 200)),
  maxBandwidthPercent: withReason(bandwidthByKind),
  minNoiseTemperatureK: withReason(quantity("Lowest noise temperature of a receiver that gives none", "K", 1, 1e6)),
  climate: withReason(
    closed({
      zone: choice("Zone", ZONES),
      deltaN,
      n0,
    }),
  ),
  maxFadePercent: withReason(quantity("Greatest share of the month in a fade", "%", 0, 100)),
  maxOmnidirectionalGainDbi: withReason(quantity("Greatest gain of an omnidirectional antenna", "dBi", -50, 85)),
  minApertureEfficiencyPercent: withReason(quantity("Least efficiency of a dish", "%", 0, 100)),
  maxStationKeptDriftDegPerDay: withReason(
    quantity("Greatest drift of a satellite that is kept on station", "°/day", 0, 20),
  ),
  climateRange: withReason(closed({ deltaN: range(deltaN), n0: range(n0) })),
  terrainMargin: withReason(
    closed({
      heightErrorM: quantity("Error in a tile's heights", "m", 0, 200),
      ignoredWithinKm: quantity("Distance within which rising ground shelters no antenna", "km", 0, 10),
      loweredWithinKm: quantity("Distance within which a path's rising ground is lowered by that error", "km", 0, 1000),
      maxAntennaHeightM: quantity("Greatest height above the ground of an antenna that gives none", "m", 10, 1000),
    }),
  ),
  skylineRangeKm: withReason(quantity("Distance to which a skyline is traced", "km", 10, 300)),
  coastline: withReason(
    closed({
      errorKm: quantity("Error in the coastline", "km", 0, 15),
      maxSeaHeightM: quantity("Highest that a tile may put the sea", "m", 0, 100),
      maxLandDepthM: quantity("Furthest that land beside the coast lies below the sea", "m", 0, 500),
      lowSeas: Type.Array(closed({ ...namedBox, surfaceM: quantity("Altitude of the surface", "m", -500, 0) })),
    }),
  ),
  largeLakes: withReason(Type.Array(closed(namedBox))),
  maxCheckWork: withReason(quantity("Most paths traced in one run of a check", "paths", 1e5, 1e10)),
  lockedOrbitDays: withReason(
    quantity("Time for which two orbits must keep in step to be simulated together", "days", 1, 1e5),
  ),
  regions: withReason(
    Type.Array(
      closed({
        region: ituRegion,
        longitudesDeg: meridians,
        countries: Type.String({
          pattern: "^([A-Z]{2}( |$))*$",
          description: "Give ISO 3166-1 codes with spaces between them.",
        }),
      }),
    ),
  ),
  maxLeakagePercent: withReason(
    quantity("Furthest that unwanted emissions are counted, as a share of the frequency", "%", 0, 100),
  ),
  patchBackLobeDb: withReason(quantity("Depth of a patch antenna's back lobe", "dB", 0, 100)),
  unknownGainDbi: withReason(
    Type.Array(
      closed({
        kind: choice("Kind", FILING_KINDS),
        ...optional({
          system: text("System", 100),
          antennaPattern: text("Pattern", 100),
          fromMHz: frequencyMHz("From"),
        }),
        ...range(quantity("Gain", "dBi", -50, 85)).properties,
      }),
      { description: "The first row that fits the filing counts." },
    ),
  ),
  unknownSite: withReason(
    closed({
      antennaAltitudeM: range(quantity("Antenna altitude", "m", -500, 9000)),
      elevationDeg: range(quantity("Elevation of a link's beam", "°", -90, 90)),
    }),
  ),
  unknownOrbitKm: withReason(range(quantity("Altitude", "km", 80, 2_000_000))),
};

export const defaultsSchema = closed(optional(fields), {
  description:
    "Figures that no text gives and that can change a verdict. Only one current document may set each at a time.",
});
type DefaultsSection = Static<typeof defaultsSchema>;

/** The figures in force for a rule set, without their reasons. */
export type Defaults = { [K in keyof typeof fields]: Static<(typeof fields)[K]>["value"] };

/** Whatever the sections leave out comes from the shipped document, so a rule set that has none still works. */
export function defaultsFrom(sections: readonly DefaultsSection[]): Defaults {
  const entries = [shipped.defaults, ...sections].flatMap((section) => Object.entries(section));
  return Object.fromEntries(entries.map(([name, { value }]) => [name, value])) as Defaults;
}
