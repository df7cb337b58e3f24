import { overlaps } from "../model/bands.ts";
import { type Emission, emissionEdgesMHz } from "../model/documents/emission-edges.ts";
import type { Band } from "../model/schema/fields.ts";
import { provisionsOver } from "./band-index.ts";
import type { RuleSet } from "./rule-set.ts";

/**
 * The one band that a filing is counted under. Of the bands in force for its kind that its emission overlaps, it is the
 * narrowest, and one that holds its centre comes before any that does not.
 */
export function ruleBandOf(ruleSet: RuleSet, emission: Emission): Band | undefined {
  const edgesMHz = emissionEdgesMHz(emission, ruleSet.defaults);
  const missesCentre = ([low, high]: Band): number =>
    Number(emission.frequencyMHz < low || emission.frequencyMHz > high);
  return provisionsOver(ruleSet, emission)
    .flatMap(({ provision }) => provision.appliesTo.bandsMHz)
    .filter((band) => overlaps(edgesMHz, band))
    .sort((a, b) => missesCentre(a) - missesCentre(b) || a[1] - a[0] - (b[1] - b[0]) || a[0] - b[0])[0];
}
