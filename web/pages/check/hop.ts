import type { Problem } from "../../../functions/engine/model/schema/problem.ts";
import { patched } from "../../forms/edits.ts";
import { isFields, type Schema } from "../../forms/schema.ts";
import type { Fields } from "../../lib/views.ts";

// A hop is entered once: the outbound filing, with what differs on the way back under `returnDirection`.
// It is checked, saved and filed as two ordinary filings.

export const RETURN = "returnDirection";
export const DIRECTION_NAMES = ["Outbound", "Return"] as const;

/** A station's own field, and the one that holds it for the other end. */
const ENDS = [
  ["latitudeDeg", "farEndLatitudeDeg"],
  ["longitudeDeg", "farEndLongitudeDeg"],
  ["antennaAltitudeM", "farEndAltitudeM"],
  ["antennaHeightM", "farEndAntennaHeightM"],
] as const;
const OTHER_END = new Map<string, string>(ENDS.flatMap(([near, far]) => [[near, far] as const, [far, near] as const]));

/** The two ends settle these, so neither direction can change them alone. */
const GEOMETRY = [...OTHER_END.keys(), "azimuthDeg", "elevationDeg"];

/**
 * What the far end is taken to share, unless the return direction gives its own or any of the fields listed with it.
 * Nothing that describes a site is shared: a skyline or an obstacle would earn the far end margin that it may not have.
 */
const SHARED: Record<string, string[]> = {
  bandwidthMHz: [],
  powerDbw: ["eirpDbw"],
  eirpDbw: ["powerDbw", "antennaGainDbi", "feederLossDb"],
  powerDensityDbwPerHz: ["powerDbw", "eirpDbw", "bandwidthMHz", "feederLossDb"],
  feederLossDb: [],
  antennaGainDbi: [],
  antennaDiameterM: ["antennaGainDbi"],
  antennaPattern: ["antennaGainDbi", "antennaDiameterM"],
  spectrumMask: ["bandwidthMHz"],
  atpcRangeDb: [],
  atpcExceedance: ["atpcRangeDb"],
  transhorizon: [],
};

/** A hop is point-to-point, and its return direction has no use for these. */
const NOT_OF_RETURN = [...GEOMETRY, "kind", "system", "pmpDensity", "tdmaLoadPercent"];

const given = (entries: [string, unknown][]): Fields =>
  Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== null));

export const isHop = (fields: Fields): boolean => isFields(fields[RETURN]);

export function returnSchemaOf(station: Schema): Schema {
  const properties = Object.entries(station.properties ?? {}).filter(([name]) => !NOT_OF_RETURN.includes(name));
  return { type: "object", properties: Object.fromEntries(properties), required: ["frequencyMHz"] };
}

/** What the return direction takes from the outbound one. */
export function inheritedBy(own: Fields, outbound: Fields): Fields {
  const shared = Object.entries(SHARED).filter(([name, unless]) => [name, ...unless].every((each) => !(each in own)));
  return given([
    ["id", outbound.id && `${outbound.id} return`],
    ...shared.map(([name]): [string, unknown] => [name, outbound[name]]),
  ]);
}

/** The one filing that the form holds, or the two of a hop. */
export function filingsOf(fields: Fields): Fields[] {
  const { [RETURN]: own, ...outbound } = fields;
  if (!isFields(own)) return [fields];
  const place = [...OTHER_END].map(([name, other]): [string, unknown] => [name, outbound[other]]);
  const back = { kind: outbound.kind, ...inheritedBy(own, outbound), ...own };
  return [outbound, given([...Object.entries(back), ...place])];
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

const differences = (a: Fields, b: Fields): string[] =>
  Object.keys({ ...a, ...b }).filter((name) => !isSame(a[name], b[name]));

/** Two filings as one hop, if each is the other's far end. */
export function hopOf(outbound: Fields, back: Fields): Fields | undefined {
  const own: Fields = {};
  const hop = { ...outbound, [RETURN]: own };
  const differing = (): string[] => differences(filingsOf(hop)[1] ?? {}, back);
  // A field of its own can stop others from being shared, so this takes a second pass. Null is "none, unlike outbound".
  for (let pass = 0; pass < 2; pass++)
    for (const name of differing()) if (!NOT_OF_RETURN.includes(name)) own[name] = back[name] ?? null;
  return outbound.farEndLatitudeDeg !== undefined && differing().length === 0 ? hop : undefined;
}

export const movesAnEnd = (patch: Fields): boolean => GEOMETRY.some((name) => name in patch);

/** Applies a remedy to one direction, and leaves the other exactly as it was. */
export function withRemedy(fields: Fields, direction: number, patch: Fields): Fields {
  const [outbound = {}, back] = filingsOf(fields).map((each, index) =>
    index === direction ? patched(each, patch) : each,
  );
  return back ? (hopOf(outbound, back) ?? fields) : outbound;
}

/** Where the form has a field of the return filing. */
export function returnPath(field: string): string {
  return OTHER_END.get(field) ?? (field && `${RETURN}.${field}`);
}

export function hopProblems(fields: Fields): Problem[] {
  const [outbound = {}, back] = filingsOf(fields);
  if (!back) return [];
  const places = ENDS.slice(0, 2).flat();
  const isMultipoint = (outbound.system ?? "point-to-point") !== "point-to-point";
  return [
    ...places.filter((field) => !(field in outbound)).map((field) => ({ field, message: "A hop needs this." })),
    ...(isMultipoint ? [{ field: "system", message: "Only a point-to-point link has a return direction." }] : []),
    ...(back.id && back.id === outbound.id
      ? [{ field: returnPath("id"), message: "Each direction is a filing, and needs an identifier of its own." }]
      : []),
  ];
}
