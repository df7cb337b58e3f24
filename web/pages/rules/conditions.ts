import type { AppliesTo } from "../../../functions/engine/model/documents/applies-to.ts";
import { longitudeName } from "../../../functions/engine/model/format.ts";
import type { Band } from "../../../functions/engine/model/schema/fields.ts";
import { choiceName, fieldPhrase, knownField, uncapitalised } from "../../../functions/report/words/field-title.ts";
import { bandsName } from "../../lib/words.ts";

// A provision's conditions as phrases that follow "where".

type Conditions = Record<string, unknown>;
type Bounds = Partial<Record<keyof typeof BOUNDS, number>>;

const BOUNDS = { above: "above", atLeast: "at least", below: "below", atMost: "at most" };

const either = (names: readonly string[]): string =>
  new Intl.ListFormat("en-GB", { type: "disjunction" }).format(names);
const all = (names: readonly string[]): string => new Intl.ListFormat("en-GB").format(names);

const choicePhrase = (choice: unknown): string => uncapitalised(choiceName(choice)).replace(/^earth/, "Earth");

function boundsPhrase(bounds: Bounds, unit = ""): string {
  const suffix = unit === "" || unit === "°" ? unit : ` ${unit}`;
  return all(Object.entries(bounds).map(([name, value]) => `${BOUNDS[name as keyof Bounds]} ${value}${suffix}`));
}

const flag =
  (yes: string, no: string) =>
  (wanted: boolean): string =>
    wanted ? yes : no;

/** For the conditions that do not read as "the field is one of these". */
const PHRASES: Record<string, (wanted: never) => string> = {
  overlapsMHz: (bands: Band[]) => `the emission overlaps ${bandsName(bands)}`,
  withinMHz: (band: Band) => `the emission lies within ${bandsName([band])}`,
  notWithinMHz: (band: Band) => `the emission does not lie within ${bandsName([band])}`,
  ituRegion: (regions: number[]) => `it concerns ITU Region ${either(regions.map(String))}`,
  country: (codes: string[]) => `the country is ${either(codes)}`,
  seesLongitudesDeg: (edges: number[]) => `the satellite can see the ground between ${all(edges.map(longitudeName))}`,
  satellites: (bounds: Bounds) => `the number of satellites is ${boundsPhrase(bounds)}`,
  apogeeKm: (bounds: Bounds) => `the apogee is ${boundsPhrase(bounds, "km")}`,
  antennaGainAboveDbi: (gain: number) => `the antenna gain is above ${gain} dBi`,
  powerAboveDbw: (power: number) => `the power is above ${power} dBW`,
  powerAtMostDbw: (power: number) => `the power is at most ${power} dBW`,
  erpAboveDbw: (power: number) => `the e.r.p. is above ${power} dBW`,
  erpAtMostDbw: (power: number) => `the e.r.p. is at most ${power} dBW`,
  dutyCycleAbovePercent: (percent: number) => `the duty cycle is above ${percent} %`,
  dutyCycleAtMostPercent: (percent: number) => `the duty cycle is at most ${percent} %`,
  airborne: flag("the interferer is airborne", "the interferer is not airborne"),
  dataRelay: flag("it is a data relay link", "it is not a data relay link"),
  deepSpace: flag("it serves deep space", "it does not serve deep space"),
  frequencyAgility: flag("it is frequency-agile", "it is not frequency-agile"),
  listenBeforeTalk: flag("it listens before it talks", "it does not listen before it talks"),
  powerBoost: flag("it boosts its power", "it does not boost its power"),
  powerControl: flag("it has power control", "it has no power control"),
  spectrumMask: flag("a spectrum mask is filed", "no spectrum mask is filed"),
  transhorizon: flag("it is a transhorizon system", "it is not a transhorizon system"),
};

/** `typeTitles` gives the titles of receiver types, by name. */
function conditionPhrases(conditions: Conditions, typeTitles: ReadonlyMap<string, string>): string[] {
  return Object.entries(conditions).map(([name, wanted]) => {
    if (Object.hasOwn(PHRASES, name)) return PHRASES[name]?.(wanted as never) ?? "";
    const subject = `the ${fieldPhrase(name)} is`;
    if (typeof wanted === "object" && !Array.isArray(wanted))
      return `${subject} ${boundsPhrase(wanted as Bounds, knownField(name)?.unit)}`;
    const nameOf = (choice: unknown): string =>
      name === "receiverType" ? `“${typeTitles.get(String(choice)) ?? choice}”` : choicePhrase(choice);
    return `${subject} ${either([wanted].flat().map(nameOf))}`;
  });
}

export interface Scope {
  /** All of these must hold, as one phrase; or empty. */
  always: string;
  /** And one of these, if there are any. */
  alternatives: string[];
  exceptions: string[];
}

export function scopeOf(appliesTo: AppliesTo, typeTitles: ReadonlyMap<string, string> = new Map()): Scope {
  const { kind: _kind, bandsMHz: _bands, anyOf = [], except = [], ...always } = appliesTo;
  const phraseOf = (conditions: Conditions): string => conditionPhrases(conditions, typeTitles).join(", and ");
  return { always: phraseOf(always), alternatives: anyOf.map(phraseOf), exceptions: except.map(phraseOf) };
}
