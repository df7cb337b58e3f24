import { Type } from "@sinclair/typebox";
import { overlaps } from "../../model/bands.ts";
import { emissionEdgesMHz } from "../../model/documents/emission-edges.ts";
import { formatNumber } from "../../model/format.ts";
import { ROUNDING_ERROR } from "../../model/outcome.ts";
import { band, closed, frequencyMHz, optional } from "../../model/schema/fields.ts";
import { compileLimit } from "../limit/limit.ts";
import { slotDensityParameters } from "../limit/shorthands.ts";
import { defineMethod, nestedAt } from "../method.ts";

export const frequencyChoice = defineMethod({
  name: "frequency-choice",
  description: "Steers a fixed station that exceeds a limit toward slots into a sub-band, or off listed frequencies.",
  kinds: ["fixed-station"],
  parameters: {
    whenExceeding: closed(slotDensityParameters, {
      description: "A slot-eirp-density check. A station that does not fail it gets no finding.",
    }),
    ...optional({
      keepWithinMHz: band,
      avoidMHz: Type.Array(frequencyMHz("Frequency"), { minItems: 1, description: "The frequencies to stay off." }),
    }),
  },
  compile({ whenExceeding, keepWithinMHz, avoidMHz = [] }, compilation) {
    if (!keepWithinMHz && avoidMHz.length === 0) compilation.refuse("", "needs keepWithinMHz or avoidMHz.");
    if (keepWithinMHz && keepWithinMHz[0] >= keepWithinMHz[1])
      compilation.refuse("keepWithinMHz", "is reversed or empty. Put the lower edge first.");
    const exceeds = compileLimit(
      { ...whenExceeding, quantity: "eirp", toward: "slots" },
      nestedAt("whenExceeding", compilation),
    );

    return (filing, evaluation) => {
      if (exceeds(filing, evaluation).met !== false) return [];
      const [lowMHz, highMHz] = emissionEdgesMHz(filing, compilation.defaults);
      const covered = avoidMHz.filter((each) => each > lowMHz && each < highMHz);
      // Only the part of the emission inside the provision's bands matters.
      const outside =
        !!keepWithinMHz &&
        compilation.bandsMHz.some(
          (each) =>
            overlaps([lowMHz, highMHz], each) &&
            (Math.max(lowMHz, each[0]) < keepWithinMHz[0] - ROUNDING_ERROR ||
              Math.min(highMHz, each[1]) > keepWithinMHz[1] + ROUNDING_ERROR),
        );
      const facts = [
        ...(keepWithinMHz ? [`is ${outside ? "not " : ""}within ${keepWithinMHz.join("-")} MHz`] : []),
        ...(avoidMHz.length > 0
          ? [covered.length > 0 ? `covers ${covered.join(" and ")} MHz` : "covers none of the frequencies to avoid"]
          : []),
      ];
      const message = `The emission, ${formatNumber(lowMHz, 3)}-${formatNumber(highMHz, 3)} MHz, ${facts.join(" and ")}.`;
      return { met: !outside && covered.length === 0, message, steps: () => [{ label: message }] };
    };
  },
});
