/** Radio-climatic zones A1 (coastal land), A2 (inland) and B (sea) of P.452-18. */
export const ZONES = ["coastal", "inland", "sea"] as const;
export type Zone = (typeof ZONES)[number];

export interface ProfilePoint {
  /** From the transmitter, along the great circle. */
  distanceKm: number;
  /** Of the bare ground, above mean sea level. */
  heightM: number;
  /** Representative height of the buildings or trees on that ground. None when left out. */
  clutterHeightM?: number;
  /** Coastal when left out: of the two kinds of land, it is the one that ducts more often. */
  zone?: Zone;
}

export type PathProfile = readonly ProfilePoint[];

/** A quantity that has one value at each end of the path. */
export interface Ends<Value = number> {
  transmitter: Value;
  receiver: Value;
}

/** A profile as the equations use it. */
export interface Terrain {
  lengthKm: number;
  groundM: Ends;
  /** The points between the two ends, which alone can obstruct the ray. */
  between: PathProfile;
}

/** Clutter nearer than 50 m to an antenna is left out. The micrometre keeps a point at exactly 50 m in at both ends. */
const CLUTTER_FREE_KM = 0.05 - 1e-9;

/** The surface that diffracts: ground plus representative clutter (P.452-18 §3.2.1, step 4). */
export function withClutter({ lengthKm, between }: Terrain): PathProfile {
  if (!between.some(({ clutterHeightM }) => clutterHeightM)) return between;
  return between.map((point) => {
    const { distanceKm, heightM, clutterHeightM } = point;
    const nearAntenna = Math.min(distanceKm, lengthKm - distanceKm) < CLUTTER_FREE_KM;
    return nearAntenna || !clutterHeightM ? point : { distanceKm, heightM: heightM + clutterHeightM };
  });
}

/** The height of the straight line between two end heights, at a distance from the transmitter. */
export function heightAlongM(endsM: Ends, distanceKm: number, lengthKm: number): number {
  return endsM.transmitter + ((endsM.receiver - endsM.transmitter) * distanceKm) / lengthKm;
}

export function atBothEnds<Value>(valueAt: (end: keyof Ends) => Value): Ends<Value> {
  return { transmitter: valueAt("transmitter"), receiver: valueAt("receiver") };
}
