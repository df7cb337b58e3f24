import type { Coupling } from "../../../radio/geostationary/separation.ts";
import { wrap180 } from "../../../radio/units.ts";
import { type Slot, slotsIn } from "../../model/documents/slots.ts";
import type { GroundStation } from "../../model/filings/filing.ts";
import { longitudeName } from "../../model/format.ts";
import { distinct } from "../../model/lists.ts";
import type { Link } from "../../stations/link.ts";
import { type Allowance, type CompiledAllowances, compileAllowances, NO_ALLOWANCE } from "./allowances.ts";
import type { Target } from "./target.ts";
import { withLink } from "./target.ts";

function installationOf(filing: GroundStation): string | undefined {
  return filing.kind === "fixed-station" ? filing.installedOn : undefined;
}

function binds({ protectedFrom }: Slot, filing: GroundStation): boolean {
  const installedOn = installationOf(filing);
  return protectedFrom === undefined || installedOn === undefined || installedOn >= protectedFrom;
}

interface Exposed {
  coupling: Coupling;
  allowance: Allowance;
  /** Gain less allowance: the higher, the less margin. */
  netDbi: number;
}

function isWorse(netDbi: number, separationDeg: number, than: Exposed | undefined): boolean {
  return !than || netDbi > than.netDbi || (netDbi === than.netDbi && separationDeg < than.coupling.separationDeg);
}

/** The slot with the least margin. Allowances only help, so the search ends at the first slot too far off to matter. */
function worstSlot(link: Link, slots: readonly Slot[], allowances?: CompiledAllowances): Exposed | undefined {
  let worst: Exposed | undefined;
  const nearest = link.nearestFirst(slots);
  for (let rank = 0, near = nearest.at(0); near; near = nearest.at(++rank)) {
    if (worst && !isWorse(link.beam.pattern.highestBetween(near.floorDeg, 180).gainDbi, near.floorDeg, worst)) break;
    const coupling = binds(near.slot, link.filing) && nearest.couplingTo(near);
    if (!coupling || !isWorse(coupling.gainDbi, coupling.separationDeg, worst)) continue;
    const allowance = allowances?.grant(link, near.slot) ?? NO_ALLOWANCE;
    const netDbi = coupling.gainDbi - allowance.db;
    if (isWorse(netDbi, coupling.separationDeg, worst)) worst = { coupling, allowance, netDbi };
  }
  return worst;
}

function dateAssumptions(dated: readonly Slot[], filing: GroundStation): string[] {
  if (installationOf(filing) === undefined)
    return ["No installedOn is filed: slots that have a protection date bind this station too."];
  const exempt = dated.filter((slot) => !binds(slot, filing)).map((slot) => longitudeName(wrap180(slot.longitudeDeg)));
  return exempt.length > 0
    ? [`Installed on ${installationOf(filing)}, the station is exempt from ${exempt.join(", ")}.`]
    : [];
}

/** Toward each geostationary slot in a list. */
export const towardSlots: Target<GroundStation> = (measure) => {
  const { check, compilation, judge, without } = measure;
  const list =
    check.slots ?? compilation.refuse("slots", "is required toward slots. Name the document that lists them.");
  const slots = slotsIn(list, "slots", compilation);
  const dated = slots.filter((slot) => slot.protectedFrom !== undefined);
  const allowances = check.allowances && compileAllowances(check.allowances, compilation);

  return withLink(measure, (link, level) => {
    const assumptions = distinct(level.assumptions, link.assumptions);
    if (dated.length > 0) assumptions.push(...dateAssumptions(dated, link.filing));
    const worst = worstSlot(link, slots, allowances);
    if (!worst)
      return without({
        met: true,
        assumptions,
        message: `No slot of ${list} that binds this station is above its horizon.`,
      });

    const { coupling, allowance } = worst;
    const slotLongitudeDeg = coupling.sighting.longitudeDeg;
    return judge(link.filing, {
      level: level.dbw + coupling.gainDbi - link.axisGainDbi,
      limit: check.limit ?? 0,
      allowanceDb: allowance.db,
      assumptions: allowance === NO_ALLOWANCE ? assumptions : distinct(assumptions, allowance.assumptions),
      worstCase: { slotLongitudeDeg, separationDeg: coupling.separationDeg },
      hints: allowances?.hints(link),
      sourceSteps: level.steps,
      pathSteps: () => link.stepsToward(`the slot at ${longitudeName(wrap180(slotLongitudeDeg))}`, coupling),
      allowanceSteps: () => allowance.steps,
    });
  });
};
