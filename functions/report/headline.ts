import { strictestPoints } from "../engine/bounds/strictest.ts";
import { turningMessage } from "../engine/bounds/wording.ts";
import { formatNumber, longitudeName, roundDown, roundUp } from "../engine/model/format.ts";
import type { Finding, Report } from "../engine/model/report.ts";
import { decidingFinding } from "../engine/model/verdict.ts";
import { withUnit } from "./phrases.ts";

/**
 * The deciding finding, to stand for the whole report on one line. A reader takes its turning points for the filing's, so
 * where several limits are open it has only those that would meet them all.
 */
export function headlineFinding(report: Pick<Report, "findings">): Finding | undefined {
  const deciding = decidingFinding(report);
  if (deciding?.verdict !== "incomplete") return deciding;
  const open = report.findings.filter(({ verdict, force }) => verdict === "incomplete" && force !== "advice");
  if (open.length < 2 || !deciding.turningPoints?.length) return deciding;
  const shared = strictestPoints(deciding.turningPoints, open);
  const [first] = shared;
  if (!first) {
    const others = open.length === 2 ? "One other limit is" : `${open.length - 1} other limits are`;
    return { ...deciding, message: `${deciding.message} ${others} undecided as well.` };
  }
  const turningPoints = shared.map(({ point }) => point);
  return { ...first.finding, turningPoints, message: turningMessage(turningPoints, []) };
}

type NameOf = (field: string) => string;

/** Where the worst case lies, from what the method recorded of it. Empty for a limit on the transmitter itself. */
function placeOf({ worstCase = {}, receiverId }: Finding): string {
  const figure = (name: string): number | undefined => {
    const value = worstCase[name];
    return typeof value === "number" ? value : undefined;
  };
  const at = (name: string, phrase: (value: number) => string): string | undefined => {
    const value = figure(name);
    return value === undefined ? undefined : phrase(value);
  };
  return (
    (receiverId === undefined ? undefined : `at the receiver ${receiverId}`) ??
    at("slotLongitudeDeg", (deg) => `toward the relay satellite at ${longitudeName(deg)}`) ??
    at("arcLongitudeDeg", (deg) => `toward the geostationary orbit at ${longitudeName(Number(deg.toFixed(1)))}`) ??
    at("horizonDeg", () => `toward the horizon at azimuth ${formatNumber(figure("azimuthDeg") ?? 0, 1)}°`) ??
    at("arrivalAngleDeg", (deg) => `on the ground, arriving at ${formatNumber(deg, 1)}°`) ??
    at("offNadirDeg", () => "at the geostationary orbit") ??
    at("offAxisDeg", (deg) => `at ${formatNumber(deg, 1)}° off the antenna's axis`) ??
    at("altitudeKm", (km) => `at a spacecraft ${formatNumber(km, 0)} km up`) ??
    ""
  );
}

/** The table of findings has two decimals. From there an excess is rounded up, and what is to spare down. */
function amountOf(marginDb: number): string {
  const sizeDb = Number(Math.abs(marginDb).toFixed(2));
  if (sizeDb < 0.1) return `${Math.max(sizeDb, marginDb < 0 ? 0.01 : 0)} dB`;
  return `${marginDb < 0 ? roundUp(sizeDb, 1) : roundDown(sizeDb, 1)} dB`;
}

function angleSentence(finding: Finding, value: number, limit: number): string {
  const place = placeOf(finding).replace(/^toward /, "");
  const [filed, needed] = [`${formatNumber(value)}°`, limit > 0 ? `, where ${formatNumber(limit)}° is needed` : ""];
  return place ? `Too close to ${place}: ${filed} away${needed}` : `Pointed too low: ${filed}${needed}`;
}

function unmetSentence(finding: Finding): string {
  const { value, limit, unit, marginDb, receiverId, worstCase = {}, message } = finding;
  if (value === null || limit === null) return message ?? "The provision is not met";
  const [filed, allowed] = [withUnit(value, unit), withUnit(limit, unit)];
  if (unit === "°" && value <= limit) return angleSentence(finding, value, limit);
  if (unit === "%" && limit === 100 && receiverId !== undefined)
    return `Overdraws the interference budget of ${receiverId}: ${filed} is used`;
  if (unit === "km" && marginDb !== null) return `Too close to a receiver: ${filed} away, where ${allowed} is needed`;
  if (marginDb === null)
    return `${filed} is ${value < limit ? "under the least" : "over the most"} allowed, ${allowed}`;

  const by = `by ${"mostExcessDb" in worstCase ? "at least " : ""}${amountOf(marginDb)}`;
  const place = placeOf(finding);
  if (value < limit) return `Short of the ${allowed} that is needed, ${by}`;
  if (unit === "dBi") return `Too much antenna gain${place && ` ${place}`}, ${by}`;
  if (unit === "dB" || unit === "%")
    return `${place ? `Too much interference ${place}` : `Over the limit of ${allowed}`}, ${by}`;
  if (!unit?.startsWith("dBW")) return `Over the limit of ${allowed}, ${by}`;
  const { frequencyMHz } = worstCase;
  const isUnwanted = typeof frequencyMHz === "number" && receiverId === undefined;
  const subject = isUnwanted
    ? `Unwanted emissions near ${formatNumber(frequencyMHz, 3)} MHz are too strong`
    : "Too strong";
  return `${subject} ${place || `for the limit of ${allowed}`}, ${by}`;
}

function passSentence(finding: Finding): string {
  const { marginDb } = finding;
  if (marginDb === null) return "Within every limit";
  const place = placeOf(finding);
  return `Within every limit, with ${marginDb < 0.005 ? "nothing" : amountOf(marginDb)} to spare${place && ` ${place}`}`;
}

export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

export function neededPhrase(missing: readonly string[], nameOf: NameOf): string {
  return `${missing.length === 1 ? "a value" : "values"} for ${listed(missing.map(nameOf))}`;
}

function undecidedSentence({ missing, message, turningPoints }: Finding, nameOf: NameOf): string {
  if (missing.length === 0) return `Cannot be decided${message ? `. ${message}` : ""}`;
  const hint = turningPoints && message ? `. ${message}` : "";
  return `Cannot be decided without ${neededPhrase(missing, nameOf)}${hint}`;
}

function sentenceOf(finding: Finding, nameOf: NameOf): string {
  if (finding.verdict === "incomplete") return undecidedSentence(finding, nameOf);
  const sentence = unmetSentence(finding);
  return finding.verdict === "coordinate" ? `${sentence.replace(/\.$/, "")}. It needs coordination` : sentence;
}

export interface Headline {
  /** It has no full stop, and its engine messages still name fields as JSON does. */
  sentence: string;
  /** The finding that it is about, if any limit applies. */
  finding: Finding | undefined;
}

export type Judged = Pick<Report, "findings" | "uncoveredEmissionIds">;

/** A pass must not be read as one for every carrier. */
function withUncovered(sentence: string, { uncoveredEmissionIds: { length } = [] }: Judged): string {
  if (length === 0) return sentence;
  return `${sentence}, but no limit applies to ${length === 1 ? "one carrier" : `${length} carriers`}`;
}

/** Why a filing has its verdict, in one plain sentence. `nameOf` says a missing field's name as the reader should see it. */
export function headlineOf(report: Judged, nameOf: NameOf = (field) => field): Headline {
  const finding = headlineFinding(report);
  if (!finding) return { sentence: "No limit among these rules applies", finding };
  const sentence =
    finding.verdict === "pass" ? withUncovered(passSentence(finding), report) : sentenceOf(finding, nameOf);
  return { sentence: sentence.replace(/(?<!\.p)\.$/, ""), finding };
}
