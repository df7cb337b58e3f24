import type { Coordinates } from "../../../radio/great-circle.ts";
import { climateMapAt } from "../../../radio/terrain/climate-map.ts";
import type { ZoneReading } from "../../../radio/terrain/zones.ts";
import type { Defaults } from "../../model/documents/defaults.ts";
import type { PathTerrain } from "../../model/terrain.ts";
import type { GroundReceiver } from "../common/receiver.ts";

export interface Refractivity {
  deltaN: number;
  n0: number;
}

export interface Climate extends Refractivity {
  zone: ZoneReading;
}
export type ClimateField = keyof Climate;

const FIELDS = ["zone", "deltaN", "n0"] as const;
const NAMES = { deltaN: "ΔN", n0: "N0" };

/** The climates that one path may have: what the receiver registers, then what maps give, and else the world's range. */
export class Climates {
  readonly central: Climate;
  readonly unknownFields: ClimateField[];
  readonly assumptions: string[] = [];
  private readonly known: Partial<Climate> = {};

  constructor(
    receiver: GroundReceiver,
    centre: Coordinates,
    zonesAreKnown: boolean,
    private readonly defaults: Defaults,
    terrain: PathTerrain | undefined,
  ) {
    if (zonesAreKnown) this.known.zone = "likely";
    for (const field of ["deltaN", "n0"] as const) {
      const map = receiver[field] === undefined ? terrain?.climateMaps?.()[field] : undefined;
      const value = map ? climateMapAt(map, centre) : receiver[field];
      const { min, max } = defaults.climateRange[field];
      if (value === undefined)
        this.assumptions.push(`The receiver has no ${field}: the path is tried from ${min} to ${max}.`);
      else this.known[field] = value;
      if (map) this.assumptions.push(`${NAMES[field]} is read from the ITU's map at the centre of the path.`);
    }
    this.central = { zone: "likely", deltaN: defaults.climate.deltaN, n0: defaults.climate.n0, ...this.known };
    this.unknownFields = FIELDS.filter((field) => this.known[field] === undefined);
  }

  /** The ends of what is unknown. Loss falls as ΔN or N0 rises, so these bound it. */
  extremes(): Climate[] {
    const { deltaN, n0 } = this.defaults.climateRange;
    return (["driest", "wettest"] as const).flatMap((zone) =>
      (["min", "max"] as const).map((end) => ({ zone, deltaN: deltaN[end], n0: n0[end], ...this.known })),
    );
  }

  /** The distinct climates to try, with the central one first. */
  all(): Climate[] {
    return [...new Map([this.central, ...this.extremes()].map((each) => [climateKey(each), each])).values()];
  }
}

export function climateKey({ zone, deltaN, n0 }: Climate): string {
  return `${zone} ${deltaN} ${n0}`;
}
