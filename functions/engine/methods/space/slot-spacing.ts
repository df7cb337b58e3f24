import { Type } from "@sinclair/typebox";
import { wrap180 } from "../../../radio/units.ts";
import { slotListId, slotsIn } from "../../model/documents/slots.ts";
import { transmittingExtent } from "../../model/filings/orbit.ts";
import { longitudeName, roundTo, roundUp } from "../../model/format.ts";
import type { Proposal } from "../../model/outcome.ts";
import { ROUNDING_ERROR, undecided } from "../../model/outcome.ts";
import { quantity } from "../../model/schema/fields.ts";
import { defineMethod } from "../method.ts";

const NEEDS_LONGITUDE =
  'Give the orbit as {"type": "geostationary"} with its longitudeDeg and any inclinationDeg, or as an element set.';
const OWN_SLOT = "This is itself a data relay satellite, so the slot may be its own. Confirm that no other shares it.";

function moves(fromDeg: number, slotDeg: number, spacingDeg: number): Proposal[] {
  const awayDeg = roundUp(spacingDeg, 6) * (wrap180(fromDeg - slotDeg) < 0 ? -1 : 1);
  const longitudeDeg = roundTo(wrap180(slotDeg + awayDeg), 6);
  return [
    { summary: `Move to ${longitudeName(longitudeDeg)}.`, patch: { orbit: { longitudeDeg } }, changesDesign: true },
  ];
}

export const slotSpacing = defineMethod({
  name: "slot-spacing",
  description: "Keeps a geostationary satellite a least angle away from each slot in one or more lists.",
  kinds: ["space-station"],
  parameters: {
    leastSpacingDeg: quantity("Least spacing", "°", 0, 180),
    slots: Type.Array(slotListId, { minItems: 1, description: "The ids of documents that have slots." }),
  },
  compile({ leastSpacingDeg: limit, slots: lists }, compilation) {
    const slots = lists.flatMap((id, index) => slotsIn(id, `slots[${index}]`, compilation));
    const assumption = `The satellites to keep clear of are taken to be at the slots of ${lists.join(" and ")}.`;

    return ({ orbit, dataRelay }) => {
      const longitudesDeg = orbit && transmittingExtent(orbit).longitudesDeg;
      if (!longitudesDeg) {
        const field = orbit?.type === "geostationary" ? "orbit.longitudeDeg" : "orbit";
        return { ...undecided([field], NEEDS_LONGITUDE), limit, unit: "°" };
      }
      const [westDeg, eastDeg] = longitudesDeg;
      const [meanDeg, wanderDeg] = [wrap180((westDeg + eastDeg) / 2), (eastDeg - westDeg) / 2];
      const spacingDeg = (longitudeDeg: number): number =>
        Math.max(0, Math.abs(wrap180(longitudeDeg - meanDeg)) - wanderDeg);
      const slotLongitudeDeg = slots
        .map((slot) => slot.longitudeDeg)
        .reduce((a, b) => (spacingDeg(b) < spacingDeg(a) ? b : a));
      const value = spacingDeg(slotLongitudeDeg);
      const met = value >= limit - ROUNDING_ERROR;
      return {
        met,
        ...(!met && dataRelay && { met: "undecided", message: OWN_SLOT }),
        value,
        limit,
        unit: "°",
        worstCase: { slotLongitudeDeg, separationDeg: value },
        assumptions: [assumption],
        steps: () => [
          { label: "Longitude of the satellite, east", value: meanDeg, unit: "°" },
          ...(wanderDeg > 0 ? [{ label: "Its daily wander to either side", value: wanderDeg, unit: "°" }] : []),
          { label: `Spacing from the nearest slot, ${longitudeName(wrap180(slotLongitudeDeg))}`, value, unit: "°" },
          { label: "Least allowed", value: limit, unit: "°" },
        ],
        proposals: () => moves(meanDeg, slotLongitudeDeg, limit + wanderDeg),
      };
    };
  },
});
