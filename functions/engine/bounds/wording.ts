import { printNumber } from "../model/format.ts";
import type { TurningPoint } from "../model/report.ts";
import type { UnknownField } from "./unknowns.ts";

export const WORDS: Record<UnknownField, [name: string, unit: string]> = {
  eirpDbw: ["the e.i.r.p.", " dBW"],
  powerDbw: ["the transmitter's power", " dBW"],
  antennaGainDbi: ["the gain", " dBi"],
  bandwidthMHz: ["the bandwidth", " MHz"],
  antennaAltitudeM: ["the antenna's altitude", " m"],
  azimuthDeg: ["the azimuth", "°"],
  elevationDeg: ["the beam's elevation", "°"],
  minElevationDeg: ["the least elevation", "°"],
  orbit: ["the altitude", " km"],
};

export function turningMessage(points: readonly TurningPoint[], fields: readonly string[]): string {
  let phrases = "";
  for (const { field, atMost, atLeast = 0 } of points) {
    const words = WORDS[field as UnknownField];
    const bound = `${atMost === undefined ? "least" : "most"} ${printNumber(atMost ?? atLeast)}`;
    phrases += `${phrases && ", or "}${words[0]} is at ${bound}${words[1]}`;
  }
  return phrases
    ? `It passes if ${phrases}.`
    : `It is exceeded at the worst that ${fields.join(" and ")} could be, and may be met at other values.`;
}
