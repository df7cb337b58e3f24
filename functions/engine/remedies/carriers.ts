import type { TSchema } from "@sinclair/typebox";
import { carriersOf, emissionsOf, TOTAL_POWER_FIELDS } from "../model/filings/emissions.ts";
import type { Filing } from "../model/filings/filing.ts";
import { KINDS } from "../model/filings/filing.ts";
import { carrierNames, roundTo, roundUp } from "../model/format.ts";
import type { Proposal } from "../model/outcome.ts";
import type { Finding } from "../model/report.ts";
import type { Patch } from "../model/schema/merge-patch.ts";
import { applyPatch } from "../model/schema/merge-patch.ts";

// Remedies for a filing that lists its emissions.

const EVERY_POWER = [...TOTAL_POWER_FIELDS, "powerDensityDbwPerHz"] as const;
type Powers = Partial<Record<(typeof EVERY_POWER)[number], number>>;

function powersOf(carrier: Powers, lessDb: number): Powers {
  return Object.fromEntries(
    EVERY_POWER.flatMap((field) =>
      carrier[field] === undefined ? [] : [[field, roundTo(carrier[field] - lessDb, 9)]],
    ),
  );
}

/** The first of the carriers that a finding names, or the filing itself if it names none. */
export function leadCarrier<F extends Filing>(filing: F, ids: readonly string[] | undefined): F {
  return ids ? (carriersOf(filing).find(({ id }) => id === ids[0])?.filing ?? filing) : filing;
}

/** Each carrier with its power written out, since one that gives a power inherits no other. */
export function loweredCarriers(
  filing: Filing,
  cutDb: (id: string) => number | undefined,
  extra: (id: string) => Patch = () => ({}),
): Patch {
  const entries = emissionsOf(filing) ?? [];
  const emissions = carriersOf(filing).map(({ id = "", filing: carrier }, index) => {
    const db = cutDb(id);
    return db === undefined
      ? entries[index]
      : applyPatch({ ...entries[index], ...powersOf(carrier as Powers, db) }, extra(id));
  });
  return { emissions };
}

function carrierPropertiesOf({ kind }: Filing): object {
  return (KINDS[kind].schema.properties as Record<string, TSchema>).emissions?.items.properties ?? {};
}

/** A cut in power, or a change to the station, is for all the carriers of a finding. Anything else is for the first. */
export function carriersChanged(filing: Filing, ids: readonly string[], patch: Patch): readonly string[] {
  const properties = carrierPropertiesOf(filing);
  const isOwn = (name: string): boolean => name in properties && !EVERY_POWER.some((field) => field === name);
  return Object.keys(patch).some(isOwn) ? ids.slice(0, 1) : ids;
}

/** What a patch changes in the first carrier goes into its entry, and a cut in power goes to the others too. The rest is the station's. */
export function patchOnCarriers(filing: Filing, ids: readonly string[], patch: Patch): Patch {
  const properties = carrierPropertiesOf(filing);
  const fields = Object.entries(patch);
  const own = Object.fromEntries(fields.filter(([name]) => name in properties));
  const station = Object.fromEntries(fields.filter(([name]) => !(name in properties)));
  if (Object.keys(own).length === 0) return station;
  const lead = leadCarrier(filing, ids) as Powers;
  const cutsDb = EVERY_POWER.map((field) => (field in own ? (lead[field] ?? 0) - Number(own[field]) : 0));
  const cutDb = carriersChanged(filing, ids, patch).length > 1 ? Math.max(0, ...cutsDb) : 0;
  const cutFor = (id: string): number | undefined =>
    id === ids[0] ? 0 : cutDb > 0 && ids.includes(id) ? cutDb : undefined;
  return { ...station, ...loweredCarriers(filing, cutFor, (id) => (id === ids[0] ? own : {})) };
}

/** Lowers each carrier by the most that any of its findings is exceeded by. */
export function lowerEachCarrier(filing: Filing, unmet: readonly Finding[]): Proposal[] {
  const cuts = new Map<string, number>();
  for (const { emissionIds = [], marginDb, worstCase } of unmet) {
    if (marginDb === null) return [];
    // A simulated level fails by its lower bound, and must pass by its upper one.
    const excessDb = typeof worstCase?.mostExcessDb === "number" ? worstCase.mostExcessDb + 0.1 : -marginDb;
    for (const id of emissionIds) cuts.set(id, Math.max(cuts.get(id) ?? 0, roundUp(excessDb)));
  }
  const named = [...cuts].sort((a, b) => b[1] - a[1]).map(([id, db]) => `${id} by ${db} dB`);
  return cuts.size === 0
    ? []
    : [{ summary: `Lower the power of ${carrierNames(named)}.`, patch: loweredCarriers(filing, (id) => cuts.get(id)) }];
}
