import { wrap360 } from "../../radio/units.ts";
import type { EarthStation } from "../model/filings/earth-station.ts";
import type { GroundStation } from "../model/filings/filing.ts";
import type { FixedStation } from "../model/filings/fixed-station.ts";
import { formatNumber, roundDown, roundTo, roundUp } from "../model/format.ts";
import type { Proposal } from "../model/outcome.ts";
import type { Patch } from "../model/schema/merge-patch.ts";
import { lowered } from "../stations/emission.ts";
import { pointingOf } from "../stations/pointing.ts";
import type { Trial } from "./trial.ts";

const DROPS_FAR_END = " The beam then no longer points at the filed far end, so this removes it.";
const MAX_TURN_DEG = 30;
const FINEST_TURN_DEG = 0.01;
/** The search's stride, as a share of the turn so far. A clear window narrower than that may be passed over. */
const TURN_GROWTH = 0.15;
const MIN_STRIDE_DEG = 0.1;
const RANGE_STEP_DB = 0.01;
const GAIN_STEP_DB = 0.1;
const MAX_GAIN_RISE_DB = 15;

export function narrowPowerControl({ filing, finding, bench }: Trial<GroundStation>): Proposal[] {
  const { atpcRangeDb: rangeDb, atpcExceedance } = filing;
  if (!rangeDb || finding.marginDb === null) return [];
  // Where a declared rise was judged in place of the whole range, the margin is from that rise.
  const judgedDb = [rangeDb, ...(atpcExceedance ?? []).map((row) => row.riseDb).reverse()];
  return judgedDb
    .map((riseDb) => roundDown(riseDb + (finding.marginDb ?? 0)))
    .filter((atpcRangeDb) => atpcRangeDb >= 0)
    .map((atpcRangeDb) => {
      const kept = atpcExceedance?.filter((row) => row.riseDb < atpcRangeDb);
      // Power that stayed above the new range outside fades will stay at the top of it.
      const above = atpcExceedance?.[kept?.length ?? 0];
      const riseDb = roundDown(atpcRangeDb - RANGE_STEP_DB);
      if (
        above &&
        above.percentTime > bench.defaults.maxFadePercent &&
        riseDb > (kept?.at(-1)?.riseDb ?? -RANGE_STEP_DB)
      )
        kept?.push({ riseDb, percentTime: above.percentTime });
      const patch = { atpcRangeDb, ...(kept && { atpcExceedance: kept.length > 0 ? kept : null }) };
      return { summary: `Limit power control to ${atpcRangeDb} dB above clear sky.`, patch };
    });
}

/** The smallest turn, either way, that is enough. Negative for the second way. */
function smallestTurnDeg(isEnough: (turnDeg: number) => boolean): number | undefined {
  let failedDeg = 0;
  while (failedDeg < MAX_TURN_DEG) {
    const triedDeg = roundUp(failedDeg + Math.max(MIN_STRIDE_DEG, failedDeg * TURN_GROWTH));
    const turns = [1, -1]
      .filter((sign) => isEnough(sign * triedDeg))
      .map((sign) => {
        let [shortDeg, enoughDeg] = [failedDeg, triedDeg];
        while (enoughDeg - shortDeg > 1.5 * FINEST_TURN_DEG) {
          const middleDeg = roundUp((shortDeg + enoughDeg) / 2);
          if (isEnough(sign * middleDeg)) enoughDeg = middleDeg;
          else shortDeg = middleDeg;
        }
        return sign * enoughDeg;
      });
    if (turns.length > 0) return turns.sort((a, b) => Math.abs(a) - Math.abs(b))[0];
    failedDeg = triedDeg;
  }
  return undefined;
}

function turn(
  trial: Trial<FixedStation>,
  axis: "azimuthDeg" | "elevationDeg",
  ways: readonly [string, string],
): Proposal[] {
  const { filing, finding } = trial;
  const pointing = pointingOf(filing);
  const { separationDeg, requiredLossDb } = finding.worstCase ?? {};
  if ("missing" in pointing || (separationDeg ?? requiredLossDb) === undefined) return [];
  const farEnd = Object.keys(filing).filter((field) => field.startsWith("farEnd"));
  const angles = { azimuthDeg: pointing.azimuthDeg, elevationDeg: pointing.elevationDeg };
  const turnedDeg = (turnDeg: number): number =>
    roundTo(axis === "azimuthDeg" ? wrap360(angles[axis] + turnDeg) : angles[axis] + turnDeg, 4);
  const unaimed = farEnd.length > 0 && { ...angles, ...Object.fromEntries(farEnd.map((field) => [field, null])) };
  const patchFor = (turnDeg: number): Patch => {
    const patch: Patch = { ...unaimed };
    patch[axis] = turnedDeg(turnDeg);
    return patch;
  };
  // The least turn that mends the finding seldom breaks anything else, so the rest is checked only then.
  const mendingDeg = smallestTurnDeg((each) => trial.mends(patchFor(each)));
  const turnDeg =
    mendingDeg === undefined || trial.works(patchFor(mendingDeg))
      ? mendingDeg
      : smallestTurnDeg((each) => trial.works(patchFor(each)));
  if (turnDeg === undefined) return [];
  const to = `${axis === "azimuthDeg" ? "an azimuth" : "an elevation"} of ${formatNumber(turnedDeg(turnDeg))}°`;
  return [
    {
      summary: `Turn the beam ${Math.abs(turnDeg)}° ${ways[turnDeg > 0 ? 0 : 1]}, to ${to}.${farEnd.length > 0 ? DROPS_FAR_END : ""}`,
      patch: patchFor(turnDeg),
    },
  ];
}

export function turnInAzimuth(trial: Trial<FixedStation>): Proposal[] {
  return turn(trial, "azimuthDeg", ["clockwise", "anticlockwise"]);
}

export function turnInElevation(trial: Trial<FixedStation>): Proposal[] {
  return turn(trial, "elevationDeg", ["up", "down"]);
}

/** A measured pattern belongs to one antenna, so only a reference pattern can be scaled. */
export function enlargeAntenna(trial: Trial<GroundStation>): Proposal[] {
  const { filing } = trial;
  const { antennaGainDbi: gainDbi, antennaDiameterM: diameterM, antennaPattern } = filing;
  if (gainDbi === undefined || typeof antennaPattern === "object") return [];
  return trial.firstThatMends(Math.round(MAX_GAIN_RISE_DB / GAIN_STEP_DB), (steps) => {
    const riseDb = steps * GAIN_STEP_DB;
    const antennaGainDbi = roundTo(gainDbi + riseDb, 9);
    const antennaDiameterM = diameterM && roundUp(diameterM * 10 ** (riseDb / 20));
    const patch = {
      antennaGainDbi,
      ...(antennaDiameterM && { antennaDiameterM }),
      ...lowered(filing, riseDb, ["powerDbw", "powerDensityDbwPerHz"]),
    };
    const size = antennaDiameterM ? ` (${antennaDiameterM} m)` : "";
    return {
      summary: `Use a ${antennaGainDbi} dBi antenna${size} at the same e.i.r.p., with ${formatNumber(riseDb)} dB less power.`,
      patch,
    };
  });
}

export function raiseLeastElevation(trial: Trial<EarthStation>): Proposal[] {
  const { minElevationDeg: fromDeg } = trial.filing;
  if (fromDeg === undefined || trial.finding.marginDb === null) return [];
  return trial.firstThatMends(Math.round(MAX_TURN_DEG / MIN_STRIDE_DEG), (steps) => {
    const minElevationDeg = roundTo(fromDeg + steps * MIN_STRIDE_DEG, 9);
    return { summary: `Transmit only at elevations of ${minElevationDeg}° and above.`, patch: { minElevationDeg } };
  });
}
