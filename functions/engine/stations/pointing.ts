import type { LooseDirection, Place } from "../../radio/pointing.ts";
import { angleBetweenDeg, pointingToward } from "../../radio/pointing.ts";
import type { FixedStation } from "../model/filings/fixed-station.ts";
import { formatNumber } from "../model/format.ts";
import type { MissingFields } from "../model/missing.ts";
import { absent } from "../model/missing.ts";
import { slackOf } from "./slack.ts";

export const SITE_FIELDS = ["latitudeDeg", "longitudeDeg", "antennaAltitudeM"] as const;

const FAR_END_FIELDS = ["farEndLatitudeDeg", "farEndLongitudeDeg", "farEndAltitudeM"] as const;

/** Angles that are this close to the far end are the same beam, rounded. Both directions still count. */
export const POINTING_AGREEMENT_DEG = 0.2;
const SAME_DIRECTION_DEG = 0.001;

export function placeOf(latitudeDeg?: number, longitudeDeg?: number, altitudeM?: number): Place | undefined {
  return latitudeDeg === undefined || longitudeDeg === undefined || altitudeM === undefined
    ? undefined
    : { latitudeDeg, longitudeDeg, altitudeM };
}

export interface Pointing extends LooseDirection {
  assumptions: string[];
  /** Toward the filed far end, where the filed angles point elsewhere. */
  rival?: LooseDirection & { apartDeg: number };
}

/** A beam at these angles, with any slack that the filing has in them. */
export function beamAt(filing: object, azimuthDeg: number, elevationDeg: number): LooseDirection {
  const slack = slackOf(filing);
  return { azimuthDeg, elevationDeg, azimuthSlackDeg: slack?.azimuthDeg, elevationSlackDeg: slack?.elevationDeg };
}

/** The filed azimuth and elevation, with whichever is absent worked out from the far end. */
export function pointingOf(filing: FixedStation): Pointing | MissingFields {
  const place = placeOf(filing.latitudeDeg, filing.longitudeDeg, filing.antennaAltitudeM);
  const farEnd = placeOf(
    filing.farEndLatitudeDeg,
    filing.farEndLongitudeDeg,
    filing.farEndAltitudeM ?? filing.antennaAltitudeM,
  );
  const toFarEnd = place && farEnd && pointingToward(place, farEnd);
  const farEndElevationDeg = filing.farEndAltitudeM === undefined ? undefined : toFarEnd?.elevationDeg;
  const { azimuthDeg = toFarEnd?.azimuthDeg, elevationDeg = farEndElevationDeg } = filing;
  if (azimuthDeg === undefined || elevationDeg === undefined) {
    const missingFarEnd = absent(filing, FAR_END_FIELDS);
    const byFarEnd = missingFarEnd.length < FAR_END_FIELDS.length;
    return {
      missing: byFarEnd
        ? [...absent(filing, SITE_FIELDS), ...missingFarEnd]
        : absent(filing, ["azimuthDeg", "elevationDeg"]),
    };
  }
  const { azimuthSlackDeg, elevationSlackDeg } = beamAt(filing, azimuthDeg, elevationDeg);
  const pointing: Pointing = { azimuthDeg, elevationDeg, azimuthSlackDeg, elevationSlackDeg, assumptions: [] };
  if (filing.elevationDeg === undefined)
    pointing.assumptions.push("The beam is aimed at the far end along a ray bent for k = 4/3.");
  const apartDeg = toFarEnd ? angleBetweenDeg(pointing, toFarEnd.azimuthDeg, farEndElevationDeg ?? elevationDeg) : 0;
  if (toFarEnd && apartDeg > SAME_DIRECTION_DEG)
    pointing.rival = { ...beamAt(filing, toFarEnd.azimuthDeg, farEndElevationDeg ?? elevationDeg), apartDeg };
  if (apartDeg > POINTING_AGREEMENT_DEG) {
    pointing.assumptions.push(
      `The filed azimuth and elevation point ${formatNumber(apartDeg)}° away from the filed far end: the figures are for the filed angles.`,
    );
  }
  return pointing;
}
