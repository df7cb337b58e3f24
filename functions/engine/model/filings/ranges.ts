import { type Static, type TSchema, type TUnsafe, Type } from "@sinclair/typebox";
import { closed, optional } from "../schema/fields.ts";
import type { Problem } from "../schema/problem.ts";
import { axisGainDbi, commonFields, transmitterFields } from "./common.ts";
import { siteFields } from "./ground.ts";

export type ValueRange = [low: number, high: number];

export function rangeOf(value: TSchema): TUnsafe<ValueRange> {
  return Type.Unsafe<ValueRange>({ type: "array", title: value.title, items: value, minItems: 2, maxItems: 2 });
}

const { bandwidthMHz } = commonFields;
const { eirpDbw, powerDbw, antennaGainDbi } = transmitterFields;
const signal = {
  bandwidthMHz: rangeOf(bandwidthMHz),
  eirpDbw: rangeOf(eirpDbw),
  powerDbw: rangeOf(powerDbw),
  antennaGainDbi: rangeOf(antennaGainDbi),
};
const site = {
  antennaAltitudeM: rangeOf(siteFields.antennaAltitudeM),
  azimuthDeg: rangeOf(siteFields.azimuthDeg),
  elevationDeg: rangeOf(siteFields.elevationDeg),
};
const about = {
  title: "Ranges",
  description: "For a field that is not filed, the lowest and highest that it may be. A pass must hold throughout.",
};

export const satelliteRanges = closed(optional(signal), about);
export const groundRanges = closed(optional({ ...signal, ...site }), about);
export type Ranges = Static<typeof groundRanges>;

export function rangesOf(filing: object): Ranges | undefined {
  return (filing as { ranges?: Ranges }).ranges;
}

type Fields = Record<string, unknown>;

/** Each of these sets of fields settles the one that it is listed under. */
const SETTLED_BY: Partial<Record<keyof Ranges, string[][]>> = {
  eirpDbw: [["powerDbw"], ["powerDensityDbwPerHz"]],
  powerDbw: [["eirpDbw"], ["powerDensityDbwPerHz"]],
  antennaGainDbi: [["eirpDbw", "powerDbw"]],
  azimuthDeg: [["farEndLatitudeDeg", "farEndLongitudeDeg"], ["tracks"], ["minElevationDeg"]],
  elevationDeg: [["farEndLatitudeDeg", "farEndAltitudeM", "antennaAltitudeM"], ["tracks"], ["minElevationDeg"]],
};

/** What a filing has that gives this field already, so that a range for it would never be looked at. */
export function settledBy(filing: Fields, field: string): string[] | undefined {
  if (filing[field] !== undefined) return [field];
  if (field === "powerDbw" && rangesOf(filing)?.eirpDbw) return ["ranges.eirpDbw"];
  if (field === "antennaGainDbi" && axisGainDbi(filing) !== undefined) return ["antennaPattern"];
  return SETTLED_BY[field as keyof Ranges]?.find((fields) => fields.every((each) => filing[each] !== undefined));
}

/** A range of azimuth runs clockwise, and may cross north. */
export function rangeProblems(filing: object): Problem[] {
  const ranges = rangesOf(filing);
  if (!ranges) return [];
  return Object.entries(ranges).flatMap(([name, [low, high]]) => {
    const field = `ranges.${name}`;
    if (low > high && name !== "azimuthDeg")
      return [{ field, message: `${low} is above ${high}. Put the lower first.` }];
    const others = settledBy(filing as Fields, name)?.filter((each) => each !== name) ?? [];
    return others.length > 0
      ? [
          {
            field,
            message: `would not be used, since ${name} follows from ${others.join(" and ")}. Remove one or the other.`,
          },
        ]
      : [];
  });
}
