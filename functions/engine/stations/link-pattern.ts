import { patternOverGains } from "../../radio/antennas/gain-range.ts";
import type { Pattern } from "../../radio/antennas/pattern.ts";
import { higherOf, turnedAway } from "../../radio/antennas/pattern.ts";
import { type Antenna, type REFERENCE_PATTERN_NAMES, referencePattern } from "../../radio/antennas/reference.ts";
import { tablePattern } from "../../radio/antennas/table.ts";
import { evenlySpaced } from "../../radio/minimise.ts";
import { OutOfRangeError } from "../../radio/out-of-range.ts";
import { fromDb, wavelengthM } from "../../radio/units.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import { axisGainDbi, type GainTable, mayBeRelative, PAST_TABLE_DEG } from "../model/filings/common.ts";
import type { GroundStation } from "../model/filings/filing.ts";
import { formatNumber } from "../model/format.ts";
import type { MissingFields } from "../model/missing.ts";
import { slackOf } from "./slack.ts";

export type PatternName = (typeof REFERENCE_PATTERN_NAMES)[number];

const TAIL_INTERVALS = 200;
const MAIN_LOBE_DB = { from: 2, to: 12 };

/** A search for a remedy asks for one pattern many times running. */
let latest: { name: PatternName; antenna: Antenna; pattern: Pattern } | undefined;

function named(name: PatternName, gainDbi: number, filing: GroundStation, defaults: Defaults): Pattern {
  const { frequencyMHz, antennaDiameterM: diameterM } = filing;
  const efficiency = diameterM ? fromDb(gainDbi) / ((Math.PI * diameterM) / wavelengthM(frequencyMHz)) ** 2 : 1;
  if (100 * efficiency < defaults.minApertureEfficiencyPercent) {
    throw new OutOfRangeError(
      `antennaGainDbi is ${gainDbi}, which makes the ${diameterM} m dish of antennaDiameterM only ` +
        `${formatNumber(100 * efficiency, 1)} % efficient. Correct one of them, or leave the diameter out.`,
    );
  }
  const known = latest?.antenna;
  const isSame = known?.gainDbi === gainDbi && known.frequencyMHz === frequencyMHz && known.diameterM === diameterM;
  if (latest?.name !== name || !isSame) {
    const antenna = { gainDbi, frequencyMHz, diameterM };
    latest = { name, antenna, pattern: referencePattern(name, antenna) };
  }
  return latest.pattern;
}

/** A table whose main lobe is far narrower than its gain allows is another antenna's. The lobe is F.699's, 0.0025 (φ D/λ)² dB down. */
function checkMainLobe({ points }: GainTable, gainDbi: number, { minApertureEfficiencyPercent }: Defaults): void {
  const axisDbi = points[0]?.gainDbi ?? 0;
  const point = points.find((each) => axisDbi - each.gainDbi >= MAIN_LOBE_DB.from);
  const dropDb = point ? axisDbi - point.gainDbi : Infinity;
  if (!point || dropDb > MAIN_LOBE_DB.to) return;
  const wavelengths = Math.sqrt(dropDb / 0.0025) / point.offAxisDeg;
  if ((100 * fromDb(gainDbi)) / (Math.PI * wavelengths) ** 2 >= minApertureEfficiencyPercent) return;
  throw new OutOfRangeError(
    `The antennaPattern is ${formatNumber(dropDb)} dB down at ${point.offAxisDeg}°, which is far too narrow a beam for ${gainDbi} dBi. Is it another antenna's?`,
  );
}

/** In dBi where the gain is known. A table may stop in a null, so past its end the reference pattern is a floor. */
function measured(
  table: GainTable,
  fallback: PatternName,
  filing: GroundStation,
  defaults: Defaults,
): Pattern | MissingFields {
  const gainDbi = axisGainDbi(filing);
  if (gainDbi !== undefined) checkMainLobe(table, gainDbi, defaults);
  const shiftDb = gainDbi !== undefined && mayBeRelative(table) ? gainDbi - (table.points[0]?.gainDbi ?? 0) : 0;
  const points = shiftDb ? table.points.map((each) => ({ ...each, gainDbi: each.gainDbi + shiftDb })) : table.points;
  const last = points.at(-1);
  if (!last || last.offAxisDeg + PAST_TABLE_DEG >= 180) return tablePattern(points);
  if (gainDbi === undefined) return { missing: ["antennaGainDbi"] };
  const reference = named(fallback, gainDbi, filing, defaults);
  const fromDeg = last.offAxisDeg + PAST_TABLE_DEG;
  const anglesDeg = evenlySpaced(0, 1, TAIL_INTERVALS).map((share) =>
    Math.min(180, fromDeg * (180 / fromDeg) ** share),
  );
  const tail = [...new Set(anglesDeg)].map((offAxisDeg) => ({
    offAxisDeg,
    gainDbi: Math.max(last.gainDbi, reference.gainDbi(offAxisDeg)),
  }));
  const description = `measured pattern to ${last.offAxisDeg}°, then no lower than ${reference.description}`;
  return { ...tablePattern([...points, ...tail]), description };
}

/** Whether a named pattern stands alone. The texts accept an antenna's own pattern or their default, and no other dish's. */
function standsAlone(name: PatternName, fallback: PatternName, filing: GroundStation, defaults: Defaults): boolean {
  if (name === "F.1336") return name === fallback || (filing.antennaGainDbi ?? 0) <= defaults.maxOmnidirectionalGainDbi;
  if (name === fallback || name === "isotropic") return true;
  // An earth station is licensed to an envelope of side-lobe peaks, which then counts as its own.
  return (
    filing.kind === "earth-station" &&
    (name === "S.580" || (name === "SA.509" && (filing.deepSpace || filing.service === "space-research")))
  );
}

/** The filing's measured pattern, or else the rule's reference pattern, raised wherever one that the filing names is higher. */
export function patternOf(filing: GroundStation, fallback: PatternName, defaults: Defaults): Pattern | MissingFields {
  const { gains, awayDeg } = slackOf(filing) ?? {};
  const { antennaPattern = fallback } = filing;
  const spansGains = gains && antennaPattern !== "isotropic";
  if (spansGains && (antennaPattern !== "F.699" || fallback !== "F.699")) return { missing: ["antennaGainDbi"] };
  const pattern = spansGains
    ? patternOverGains(gains.rangeDbi, filing.frequencyMHz, gains.side)
    : filedPattern(filing, fallback, defaults);
  if (!awayDeg || "missing" in pattern) return pattern;
  const points = typeof antennaPattern === "object" ? antennaPattern.points : [];
  return turnedAway(
    pattern,
    awayDeg,
    points.map(({ offAxisDeg }) => offAxisDeg),
  );
}

function filedPattern(filing: GroundStation, fallback: PatternName, defaults: Defaults): Pattern | MissingFields {
  const { antennaPattern = fallback, antennaGainDbi: gainDbi } = filing;
  if (typeof antennaPattern === "object") return measured(antennaPattern, fallback, filing, defaults);
  if (gainDbi === undefined) return { missing: ["antennaGainDbi"] };
  const own = named(antennaPattern, gainDbi, filing, defaults);
  return standsAlone(antennaPattern, fallback, filing, defaults)
    ? own
    : higherOf(own, named(fallback, gainDbi, filing, defaults));
}

/** What `patternOf` takes on trust, if anything. */
export function patternAssumption(
  filing: GroundStation,
  fallback: PatternName,
  defaults: Defaults,
): string | undefined {
  const { antennaPattern } = filing;
  if (typeof antennaPattern === "object") {
    const lastDeg = antennaPattern.points.at(-1)?.offAxisDeg ?? 180;
    return lastDeg < 180
      ? `The antennaPattern stops at ${lastDeg}°: past it, the higher of its last gain and ${fallback} is used.`
      : undefined;
  }
  const size = filing.antennaDiameterM === undefined ? ", with the diameter estimated from the gain" : "";
  if (antennaPattern === undefined)
    return `No antennaPattern is filed: the ${fallback} reference pattern is used${size}.`;
  if (antennaPattern === fallback) return undefined;
  return standsAlone(antennaPattern, fallback, filing, defaults)
    ? `The antenna's peaks are taken to stay under ${antennaPattern}, which the filing names in place of ${fallback}.`
    : `${antennaPattern} is not the antenna's own pattern, so it counts only where it is above ${fallback}. A measured table can go lower.`;
}

/** With no pattern filed, a central station may be a sector or all round, and any other is a dish. */
export function mayBeAllRound(filing: GroundStation): boolean {
  return filing.antennaPattern === undefined && filing.kind === "fixed-station" && filing.system === "pmp-central";
}
