import { toDegrees } from "../units.ts";
import { absorptionDbPerKm } from "./absorption.ts";
import { pathClimate } from "./climate.ts";
import type { Conditions } from "./conditions.ts";
import { type Diffraction, prepareDiffraction } from "./diffraction.ts";
import { type Ducting, prepareDucting } from "./ducting.ts";
import { type PathType, pathGeometry } from "./geometry.ts";
import { checkInput, checkRange, type PathInput, readTerrain } from "./input.ts";
import { type LineOfSight, prepareLineOfSight } from "./line-of-sight.ts";
import { atBothEnds, type Ends } from "./profile.ts";
import { apertureCouplingLossDb, medianScatterLossDb, SCATTER_VAPOUR_GM3, type Troposcatter } from "./troposcatter.ts";

export interface Horizons {
  pathType: PathType;
  /** Apparent elevation at which each antenna sees the path: its horizon, or the other antenna when that is in sight. */
  horizonElevationDeg: Ends;
}

/** All that P.452-18 says about a path before a percentage of time is chosen. Plain data. */
export interface PreparedPath extends Conditions, Horizons {
  lineOfSight: LineOfSight;
  diffraction: Diffraction;
  troposcatter: Troposcatter;
  ducting: Ducting;
}

export function preparePath(input: PathInput): PreparedPath {
  checkInput(input);
  const terrain = readTerrain(input.profile);
  const climate = pathClimate(input, terrain.lengthKm);
  const geometry = pathGeometry(input, terrain, climate.medianRadiusKm);
  const conditions: Conditions = {
    frequencyGHz: input.frequencyMHz / 1000,
    climate,
    geometry,
    absorptionDbPerKm: absorptionDbPerKm(input, 7.5 + 2.5 * climate.seaFraction), // eq. 9a
  };
  return {
    frequencyGHz: conditions.frequencyGHz,
    climate,
    geometry,
    absorptionDbPerKm: conditions.absorptionDbPerKm,
    pathType: geometry.pathType,
    horizonElevationDeg: atBothEnds((end) => toDegrees(geometry.elevationMrad[end] / 1000)),
    lineOfSight: prepareLineOfSight(conditions),
    diffraction: prepareDiffraction(conditions, terrain, input.polarisation),
    troposcatter: {
      medianDb: medianScatterLossDb(conditions, input.n0, absorptionDbPerKm(input, SCATTER_VAPOUR_GM3)),
      couplingDb: apertureCouplingLossDb(atBothEnds((end) => input[end].horizonGainDbi ?? 0)),
    },
    ducting: prepareDucting(conditions),
  };
}

/** The same path with other gains, for a caller that had to read `horizonElevationDeg` to find them. */
export function withHorizonGains(path: PreparedPath, gainDbi: Ends): PreparedPath {
  checkRange("horizonGainDbi", gainDbi.transmitter, "transmitter.horizonGainDbi");
  checkRange("horizonGainDbi", gainDbi.receiver, "receiver.horizonGainDbi");
  const troposcatter = { medianDb: path.troposcatter.medianDb, couplingDb: apertureCouplingLossDb(gainDbi) };
  return Object.assign({}, path, { troposcatter });
}
