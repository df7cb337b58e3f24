import { expect, it } from "vitest";
import { provisionsOver } from "../../../functions/engine/rules/band-index.ts";
import { shippedRules } from "../../support/rules.ts";

it.each(["fixed-station", "space-station"])(
  "finds every provision for a %s at, beside and across each band edge",
  (kind) => {
    const ofKind = shippedRules.provisions.filter(({ provision }) => provision.appliesTo.kind === kind);
    const edgesMHz = new Set(ofKind.flatMap(({ provision }) => provision.appliesTo.bandsMHz.flat()));
    const places = (provisions) => provisions.map((each) => ofKind.indexOf(each)).join();
    for (const edgeMHz of edgesMHz) {
      for (const [low, high] of [
        [-2, 0],
        [0, 2],
        [-1, 1],
        [-300, 0],
        [0, 900],
      ].map((pair) => pair.map((by) => edgeMHz + by))) {
        const overlapping = ofKind.filter(({ provision }) =>
          provision.appliesTo.bandsMHz.some(([from, to]) => Math.min(high, to) - Math.max(low, from) > 1e-6),
        );
        const emission = { kind, frequencyMHz: (low + high) / 2, bandwidthMHz: high - low };
        expect(places(provisionsOver(shippedRules, emission))).toBe(places(overlapping));
      }
    }
  },
);
