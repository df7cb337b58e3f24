/** What a filing that has been completed for a bound leaves open. Its own fields hold the middle or one end of each range. */
export interface Slack {
  /** The pattern is the most, or the least, of any dish whose gain is in this range. */
  gains?: { rangeDbi: readonly [number, number]; side: "most" | "least" };
  /** The beam is taken at its nearest to any direction, within these of its filed angles. */
  azimuthDeg?: number;
  elevationDeg?: number;
  /** The beam is taken this much further from any direction than its filed angles put it. */
  awayDeg?: number;
  topAltitudeM?: number;
  /** The horizon may be anywhere from the filed one up to these elevations, one for each of its points. */
  topHorizonDeg?: readonly number[];
}

/** A symbol, so that no filing can carry it in and no stored copy keeps it. */
export const SLACK = Symbol("slack");

export function slackOf(filing: object): Slack | undefined {
  return (filing as { [SLACK]?: Slack })[SLACK];
}
