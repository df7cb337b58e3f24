import type { Pattern } from "../../../radio/antennas/pattern.ts";
import { RANGES } from "../../../radio/p452/input.ts";
import { isUniform } from "../../../radio/simulation/station.ts";
import type { GroundStation } from "../../model/filings/filing.ts";
import { NO_POWER_CONTROL } from "../../model/filings/ground.ts";
import { absent, missingFrom } from "../../model/missing.ts";
import { refuseMissing } from "../../model/schema/refusal.ts";
import { aimOf, gainToward } from "../../stations/aim.ts";
import { totalEirp } from "../../stations/emission.ts";
import { mayBeAllRound } from "../../stations/link-pattern.ts";
import { SITE_FIELDS } from "../../stations/pointing.ts";
import type { Gain } from "./gains.ts";
import { peakGain } from "./gains.ts";
import type { GroundPath } from "./ground-path.ts";
import type { GroundSite } from "./site.ts";

export const RAREST_PERCENT = RANGES.percentTime.least;
export const COMMONEST_PERCENT = RANGES.percentTime.most;
const ALWAYS_RAISED = "No atpcExceedance is filed: power control is always at the top of its range.";
const RAISED_APART = "Power control and a low path loss may come at different times, so their shares of time add.";

/** The terms of the interference for one share of time. `powerDbw` is in the criterion's reference bandwidth. */
export interface PathTerms {
  powerDbw: number;
  riseDb: number;
  lossDb: number;
  /** Less than the criterion's, where some of the time is left for power control to go higher. */
  lossPercentTime: number;
}

function missingFieldsOf(filing: GroundStation): string[] {
  const needsGain = filing.antennaPattern === undefined && !mayBeAllRound(filing);
  return [
    ...absent(filing, [...SITE_FIELDS, "bandwidthMHz"]),
    ...(needsGain ? absent(filing, ["antennaGainDbi"]) : []),
    ...missingFrom(totalEirp(filing), aimOf(filing)),
  ];
}

/** Throws `MissingInputError`, which names all else that a ground path needs too. */
export function siteOf(filing: GroundStation): GroundSite {
  const { latitudeDeg, longitudeDeg, antennaAltitudeM, antennaHeightM, horizonAltitudeM } = filing;
  if (latitudeDeg === undefined || longitudeDeg === undefined || antennaAltitudeM === undefined)
    refuseMissing(missingFieldsOf(filing));
  // Registers write 0 for a height that is not known.
  return { latitudeDeg, longitudeDeg, antennaAltitudeM, antennaHeightM: antennaHeightM || undefined, horizonAltitudeM };
}

/** A station's beam and power control along one path. */
export class GroundLink {
  readonly assumptions: string[] = [];
  readonly sending: Gain;

  constructor(
    private readonly filing: GroundStation,
    readonly pattern: Pattern,
    readonly path: GroundPath,
  ) {
    this.sending = this.sendingGain();
    const { atpcRangeDb, atpcExceedance } = filing;
    if (atpcRangeDb === undefined) this.assumptions.push(NO_POWER_CONTROL);
    else if (atpcRangeDb > 0) this.assumptions.push(atpcExceedance ? RAISED_APART : ALWAYS_RAISED);
  }

  /**
   * If power is more than r above clear sky for q % of the time, the level for p % is at most that with a rise of r
   * and the loss for (p - q) %, however rain and ducting are related. The lowest such bound is taken.
   */
  termsAt(percentTime: number, eirpDbw: number, receiverGainDbi: number): PathTerms {
    const { atpcRangeDb = 0, atpcExceedance = [] } = this.filing;
    const gainsDbi = { transmitter: this.sending.gainDbi, receiver: receiverGainDbi };
    const unlostDbw = eirpDbw - this.pattern.gainDbi(0) + gainsDbi.transmitter + gainsDbi.receiver;
    const termsWith = (riseDb: number, lossPercentTime: number): PathTerms => {
      const lossDb = this.path.lossDb(lossPercentTime, gainsDbi);
      return { riseDb, lossDb, lossPercentTime, powerDbw: unlostDbw + riseDb - lossDb };
    };
    let lowest = termsWith(atpcRangeDb, percentTime);
    for (const row of atpcExceedance) {
      if (percentTime - row.percentTime < RAREST_PERCENT) continue;
      const terms = termsWith(row.riseDb, percentTime - row.percentTime);
      if (terms.powerDbw < lowest.powerDbw) lowest = terms;
    }
    return lowest;
  }

  /** A beam that may point in several ways is taken to point in the worst, all the time. */
  private sendingGain(): Gain {
    const { filing, pattern, path } = this;
    if (path.coLocated || isUniform(pattern)) return peakGain(pattern);
    const aim = aimOf(pattern.omnidirectional ? { azimuthDeg: 0, ...filing } : filing);
    if ("missing" in aim) refuseMissing(missingFieldsOf(filing));
    this.assumptions.push(...aim.assumptions);
    return gainToward(aim, pattern, path.leaves.transmitter);
  }
}
