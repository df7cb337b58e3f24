import { Type } from "@sinclair/typebox";
import { clamp } from "../../../radio/units.ts";
import { bandName, edgesOf } from "../../model/bands.ts";
import { requireLowEdgeFirst } from "../../model/documents/lookup.ts";
import { roundTo } from "../../model/format.ts";
import { type Outcome, ROUNDING_ERROR, undecided } from "../../model/outcome.ts";
import type { Remedy } from "../../model/report.ts";
import { type Band, band } from "../../model/schema/fields.ts";
import { defineMethod } from "../method.ts";

function nearestFit(
  frequencyMHz: number,
  halfMHz: number,
  tolerancePpm: number,
  bands: readonly Band[],
): Required<Remedy>[] {
  return bands
    .map(([lowMHz, highMHz]) => {
      const reachMHz = halfMHz + (highMHz * tolerancePpm) / 1e6;
      return roundTo(clamp(frequencyMHz, lowMHz + reachMHz, highMHz - reachMHz), 9);
    })
    .sort((a, b) => Math.abs(a - frequencyMHz) - Math.abs(b - frequencyMHz))
    .slice(0, 1)
    .map((each) => ({ summary: `Move to ${each} MHz, where the whole emission fits.`, patch: { frequencyMHz: each } }));
}

export const withinBand = defineMethod({
  name: "within-band",
  description: "Asks that the whole emission lie inside one of the listed bands.",
  kinds: ["short-range-device", "mobile-system"],
  parameters: {
    allowedMHz: Type.Array(band, { minItems: 1, description: "The bands allowed." }),
    withTolerance: Type.Optional(
      Type.Boolean({ description: "The emission must stay inside at either end of a filed frequencyTolerancePpm." }),
    ),
  },
  compile({ allowedMHz, withTolerance }, compilation) {
    for (const [index, each] of allowedMHz.entries()) requireLowEdgeFirst(each, `allowedMHz[${index}]`, compilation);
    return (filing): Outcome => {
      const { frequencyMHz, bandwidthMHz } = filing;
      if (bandwidthMHz === undefined) return undecided(["bandwidthMHz"]);
      const tolerancePpm = (withTolerance && "frequencyTolerancePpm" in filing && filing.frequencyTolerancePpm) || 0;
      const driftMHz = (frequencyMHz * tolerancePpm) / 1e6;
      const edges = edgesOf({ frequencyMHz, bandwidthMHz: bandwidthMHz + 2 * driftMHz });
      const home = allowedMHz.find(
        ([low, high]) => edges[0] >= low - ROUNDING_ERROR && edges[1] <= high + ROUNDING_ERROR,
      );
      const place = home ? `inside ${bandName(home)}` : `not wholly inside ${allowedMHz.map(bandName).join(" or ")}`;
      return {
        met: home !== undefined,
        message: `The emission, ${bandName(edges)}${driftMHz > 0 ? " with its tolerance" : ""}, is ${place}.`,
        steps: () => [
          { label: "Centre frequency", value: frequencyMHz, unit: "MHz" },
          { label: "Bandwidth", value: bandwidthMHz * 1000, unit: "kHz" },
          ...(driftMHz > 0 ? [{ label: "Frequency tolerance, either way", value: driftMHz * 1000, unit: "kHz" }] : []),
        ],
        proposals: () => nearestFit(frequencyMHz, bandwidthMHz / 2, tolerancePpm, allowedMHz),
      };
    };
  },
});
