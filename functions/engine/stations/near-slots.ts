import { type Beam, type Coupling, couplingToward } from "../../radio/geostationary/separation.ts";
import type { GeostationarySky, LocalVector, Sighting } from "../../radio/geostationary/sky.ts";
import { isLoose } from "../../radio/pointing.ts";
import { clamp, toDegrees, toRadians } from "../../radio/units.ts";
import type { Slot } from "../model/documents/slots.ts";

interface SlotInView {
  slot: Slot;
  vector: LocalVector;
  /** Worked out when first needed. Null behind the skyline. */
  sighting: Sighting | null | undefined;
}

export interface NearSlot {
  slot: Slot;
  /** A lower bound on its separation from the beam, whatever the refraction. */
  floorDeg: number;
  inView: SlotInView;
  coupling: Coupling | undefined;
}

/** A search for a remedy tries many beams from one site. */
let latest: { sky: GeostationarySky; slots: readonly Slot[]; inView: SlotInView[] } | undefined;

function slotsInView(sky: GeostationarySky, slots: readonly Slot[]): readonly SlotInView[] {
  if (latest?.sky === sky && latest.slots === slots) return latest.inView;
  const inView: SlotInView[] = [];
  for (const slot of slots) {
    const vector = sky.unitVectorTo(slot.longitudeDeg);
    if (vector) inView.push({ slot, vector, sighting: undefined });
  }
  latest = { sky, slots, inView };
  return inView;
}

/** The slots that may be in view, nearest to a beam first. They are ranked only as far as asked, which is seldom past two. */
export class NearSlots {
  private readonly inView: readonly SlotInView[];
  /** Of each slot's angle from the beam, until the slot is ranked. */
  private readonly cosines: number[] = [];
  private readonly ranked: NearSlot[] = [];

  constructor(
    private readonly beam: Beam,
    private readonly sky: GeostationarySky,
    readonly slots: readonly Slot[],
  ) {
    this.inView = slotsInView(sky, slots);
    const level = Math.cos(toRadians(beam.elevationDeg));
    const east = level * Math.sin(toRadians(beam.azimuthDeg));
    const north = level * Math.cos(toRadians(beam.azimuthDeg));
    const up = Math.sin(toRadians(beam.elevationDeg));
    for (const { vector } of this.inView) this.cosines.push(east * vector.east + north * vector.north + up * vector.up);
  }

  /** The nearest has rank 0. Undefined past the last. */
  at(rank: number): NearSlot | undefined {
    const { beam, cosines, ranked } = this;
    if (rank >= cosines.length) return undefined;
    while (ranked.length <= rank) {
      let nearest = 0;
      for (let at = 1; at < cosines.length; at++)
        if ((cosines[at] as number) > (cosines[nearest] as number)) nearest = at;
      const angleDeg = toDegrees(Math.acos(clamp(cosines[nearest] as number, -1, 1)));
      const isSharp = !beam.pattern.omnidirectional && !isLoose(beam);
      const inView = this.inView[nearest] as SlotInView;
      const floorDeg = isSharp ? Math.max(0, angleDeg - this.sky.mostBendingDeg) : 0;
      ranked.push({ slot: inView.slot, floorDeg, inView, coupling: undefined });
      cosines[nearest] = -Infinity;
    }
    return ranked[rank];
  }

  /** Undefined for a slot behind the skyline. */
  couplingTo(near: NearSlot): Coupling | undefined {
    const { inView } = near;
    if (inView.sighting === undefined) inView.sighting = this.sky.sighting(near.slot.longitudeDeg) ?? null;
    if (inView.sighting) near.coupling ??= couplingToward(this.beam, inView.sighting);
    return near.coupling;
  }
}
