import { OutOfRangeError } from "../out-of-range.ts";
import { requireWithin } from "../require-within.ts";
import { type PathProfile, type ProfilePoint, type Terrain, ZONES } from "./profile.ts";

const POLARISATIONS = ["horizontal", "vertical"] as const;
export type Polarisation = (typeof POLARISATIONS)[number];

export interface Terminal {
  latitudeDeg: number;
  longitudeDeg: number;
  heightAboveGroundM: number;
  /** Gain along the path. It only adds to the troposcatter loss, so the default of 0 dBi errs on the safe side. */
  horizonGainDbi?: number;
  /** Over land to the coast, along the path; 0 on a ship. Read from the profile's zones when left out. */
  coastDistanceKm?: number;
}

export interface PathInput {
  frequencyMHz: number;
  transmitter: Terminal;
  receiver: Terminal;
  /** From the transmitter to the receiver. It sets the path's length; the coordinates only locate its centre. */
  profile: PathProfile;
  /** ΔN: the mean fall in refractivity through the lowest kilometre, in N-units. */
  deltaN: number;
  /** N0: sea-level surface refractivity, in N-units. */
  n0: number;
  polarisation: Polarisation;
  /** Of the dry air; 1013 hPa when left out. */
  pressureHpa?: number;
  /** 15 °C when left out. */
  temperatureC?: number;
}

/**
 * Frequency, percentage and the longest path are P.452-18's own limits, and ΔN stops short of the pole of eq. 5.
 * The others are ours: wide enough for any real station, narrow enough to catch a wrong unit.
 */
export const RANGES = {
  frequencyMHz: { least: 100, most: 50_000 },
  percentTime: { least: 0.001, most: 50 },
  pathLengthKm: { least: 0.001, most: 10_000 },
  latitudeDeg: { least: -90, most: 90 },
  longitudeDeg: { least: -180, most: 360 },
  heightAboveGroundM: { least: 0.01, most: 10_000 },
  horizonGainDbi: { least: -200, most: 100 },
  coastDistanceKm: { least: 0, most: Number.POSITIVE_INFINITY },
  heightM: { least: -500, most: 9000 },
  clutterHeightM: { least: 0, most: 1000 },
  deltaN: { least: 0, most: 156 },
  n0: { least: 200, most: 500 },
  pressureHpa: { least: 200, most: 1100 },
  temperatureC: { least: -90, most: 60 },
} as const;

type Quantity = keyof typeof RANGES;

/** Points nearer together than a micrometre are one point given twice. */
const MIN_STEP_KM = 1e-9;

function isInRange({ least, most }: (typeof RANGES)[Quantity], value: number): boolean {
  return value >= least && value <= most;
}

export function checkRange(quantity: Quantity, value: number, argument: string = quantity): void {
  requireWithin("the P.452 ground path model", argument, value, RANGES[quantity].least, RANGES[quantity].most);
}

function checkChoice(argument: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new OutOfRangeError(`${argument} is ${JSON.stringify(value)}; use one of ${choices.join(", ")}.`);
}

/** Checks everything but the profile, which `readTerrain` checks. */
export function checkInput(input: PathInput): void {
  for (const quantity of ["frequencyMHz", "deltaN", "n0"] as const) checkRange(quantity, input[quantity]);
  for (const quantity of ["pressureHpa", "temperatureC"] as const) {
    if (input[quantity] !== undefined) checkRange(quantity, input[quantity]);
  }
  checkChoice("polarisation", input.polarisation, POLARISATIONS);
  checkTerminal("transmitter", input.transmitter);
  checkTerminal("receiver", input.receiver);
}

function checkTerminal(end: string, terminal: Terminal): void {
  for (const quantity of ["latitudeDeg", "longitudeDeg", "heightAboveGroundM"] as const) {
    checkRange(quantity, terminal[quantity], `${end}.${quantity}`);
  }
  for (const quantity of ["horizonGainDbi", "coastDistanceKm"] as const) {
    if (terminal[quantity] !== undefined) checkRange(quantity, terminal[quantity], `${end}.${quantity}`);
  }
}

export function readTerrain(profile: PathProfile): Terrain {
  const [first, last] = [profile[0], profile.at(-1)];
  if (!first || !last || profile.length < 3) {
    throw new OutOfRangeError(`profile has ${profile.length} points; give both ends and at least one between them.`);
  }
  if (first.distanceKm !== 0) {
    throw new OutOfRangeError(`profile[0].distanceKm is ${first.distanceKm}; start at the transmitter, with 0.`);
  }
  checkRange("pathLengthKm", last.distanceKm, "The profile's last distanceKm");
  checkPoints(profile);
  return {
    lengthKm: last.distanceKm,
    groundM: { transmitter: first.heightM, receiver: last.heightM },
    between: profile.slice(1, -1),
  };
}

/** A profile has thousands of points, so a point's name is only put together once it is known to be wrong. */
function checkPoints(profile: PathProfile): void {
  let previousKm = Number.NEGATIVE_INFINITY;
  const { heightM: heights, clutterHeightM: clutter } = RANGES;
  for (let index = 0; index < profile.length; index++) {
    const { distanceKm, heightM, clutterHeightM = 0, zone } = profile[index] as ProfilePoint;
    if (!(distanceKm - previousKm >= MIN_STEP_KM)) {
      throw new OutOfRangeError(
        `profile[${index}].distanceKm is ${distanceKm}; it must be beyond the point before it, at ${previousKm}.`,
      );
    }
    if (!isInRange(heights, heightM) || !isInRange(clutter, clutterHeightM)) {
      checkRange("heightM", heightM, `profile[${index}].heightM`);
      checkRange("clutterHeightM", clutterHeightM, `profile[${index}].clutterHeightM`);
    }
    if (zone !== undefined && !ZONES.includes(zone)) checkChoice(`profile[${index}].zone`, zone, ZONES);
    previousKm = distanceKm;
  }
}
