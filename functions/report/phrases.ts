import { carrierNames, formatNumber, longitudeName, roundUp } from "../engine/model/format.ts";
import type { Finding, Remedy, Report } from "../engine/model/report.ts";

// How a finding is put in words, the same in every format.

/** A search for the nearest point of the orbit ends within this of zero. */
const ZERO_ANGLE_DEG = 1e-5;

export function withUnit(value: number, unit: string | null | undefined): string {
  if (unit === "°" && Math.abs(value) < ZERO_ANGLE_DEG) return "0°";
  const small = value !== 0 && Math.abs(value) < 0.01 && !unit?.startsWith("dB");
  const digits = small ? String(Number(value.toPrecision(2))) : formatNumber(value, unit === "°" ? 3 : 2);
  return !unit || unit === "°" ? `${digits}${unit ?? ""}` : `${digits} ${unit}`;
}

/** Always signed, and a shortfall never reads as zero. */
export function marginPhrase(marginDb: number): string {
  return `${marginDb < 0 ? "-" : "+"}${Math.max(Math.abs(marginDb), marginDb < 0 ? 0.01 : 0).toFixed(2)} dB`;
}

/** A document that is named after its only table gives "RR Table 21-4", and not that name twice. */
export function withoutRepeatedCitation(text: string): string {
  return text.replace(/\b(\w+)-([A-Z][a-z]+)-(\d[\d-]*) \2 \3\b/g, "$1 $2 $3");
}

export function clausePhrase({
  rule,
  clause,
  percentTime,
  receiverId,
  emissionIds,
}: Pick<Finding, "rule" | "clause" | "percentTime" | "receiverId" | "emissionIds">): string {
  const time = percentTime === undefined ? "" : ` at ${Number(percentTime.toPrecision(4))} %`;
  return `${withoutRepeatedCitation(`${rule} ${clause}`)}${time}${receiverId === undefined ? "" : ` for ${receiverId}`}${emissionIds ? ` (${carrierNames(emissionIds)})` : ""}`;
}

const PLACES: Record<string, (value: number) => string> = {
  slotLongitudeDeg: (value) => `slot ${longitudeName(value)}`,
  arcLongitudeDeg: (value) => `the orbit at ${longitudeName(Number(value.toFixed(2)))}`,
  separationDeg: (value) => `${formatNumber(value)}° away`,
  arrivalAngleDeg: (value) => `arriving at ${formatNumber(value, 1)}°`,
  altitudeKm: (value) => `from ${formatNumber(value, 0)} km up`,
  offNadirDeg: (value) => `${formatNumber(value, 1)}° off nadir`,
  fromOrbitDeg: (value) => `worst ${formatNumber(value)}° from the orbit`,
  azimuthDeg: (value) => `toward azimuth ${formatNumber(value, 1)}°`,
  horizonDeg: (value) => `horizon at ${formatNumber(value, 1)}°`,
  offAxisDeg: (value) => `${formatNumber(value, 1)}° off axis`,
  distanceKm: (value) => `${formatNumber(value, value < 100 ? 2 : 0)} km away`,
  seaPercent: (value) => `${formatNumber(value, 0)} % over sea`,
  predictedLossDb: (value) => `loss ${formatNumber(value, 1)} dB`,
  requiredLossDb: (value) => `${formatNumber(value, 1)} dB required`,
  separationDistanceKm: (value) => `met beyond ${roundUp(value, value < 100 ? 2 : 0)} km`,
  frequencyMHz: (value) => `round ${formatNumber(value, 6)} MHz`,
  mostExcessDb: (value) => `at most ${roundUp(value)} dB over`,
};

function textPhrase(name: string, value: string): string {
  if (name === "interferer") return `from ${value} alone`;
  return name === "separationDistanceKm" ? "met at no distance" : `${name} ${value}`;
}

export function worstCasePhrase({ worstCase = {} }: Finding): string {
  return Object.entries(worstCase)
    .map(([name, value]) =>
      typeof value === "number"
        ? (PLACES[name]?.(value) ?? `${name} ${formatNumber(value, 3)}`)
        : textPhrase(name, value),
    )
    .join(", ");
}

/** The margin and the place; or what is missing; or else the reason. */
export function resultPhrase(finding: Finding): string {
  const { marginDb, value, limit, unit, missing, message } = finding;
  if (missing.length > 0) return `needs ${missing.join(", ")}${finding.turningPoints ? `. ${message}` : ""}`;
  const compared =
    value !== null && limit !== null ? `${withUnit(value, unit)} against ${withUnit(limit, unit)}` : message;
  const [result, place] = [marginDb === null ? compared : `margin ${marginPhrase(marginDb)}`, worstCasePhrase(finding)];
  if (result?.endsWith(".") && place) return `${result} At worst: ${place}`;
  return [result, place].filter(Boolean).join(", ");
}

/** The assumptions that a verdict rests on: the report's own, and for a pass those of every limit that was met. */
export function assumptionsBehind({ verdict, assumptions, findings }: Report): string[] {
  const all = assumptions.slice();
  if (verdict !== "pass") return all;
  for (const finding of findings) {
    if (finding.force !== "advice") for (const each of finding.assumptions) if (!all.includes(each)) all.push(each);
  }
  return all;
}

/** A finding's remedies, without those that the report already offers for the whole filing. */
export function remediesBeyond({ remedies: offered = [] }: Report, remedies: readonly Remedy[]): Remedy[] {
  return remedies.filter(({ summary }) => !offered.some((each) => each.summary === summary));
}
