import type { Static, TObject } from "@sinclair/typebox";
import { Type } from "@sinclair/typebox";
import type { Shares } from "../model/documents/apportionments.ts";
import type { Provision } from "../model/documents/document.ts";
import type { Lookup } from "../model/documents/lookup.ts";
import { samePercent } from "../model/outcome.ts";
import { closed, described, text } from "../model/schema/fields.ts";
import { quote, suggest } from "../model/schema/problem.ts";
import type { Limit } from "./criterion.ts";
import { basisFields, limitsSchema } from "./criterion.ts";
import { allowanceFields } from "./offsets.ts";

export const LEVEL_METHOD = "interference-level";

export const clauseReference = closed(
  { document: text("Document", 100), clause: text("Clause", 200) },
  { description: "The provision that holds the criterion." },
);

export type ClauseReference = Static<typeof clauseReference>;

export const levelParameters = {
  ...basisFields,
  limits: described(limitsSchema, "In dBW in the reference bandwidth."),
  ...allowanceFields,
  notStricterThan: Type.Optional(
    described(clauseReference, "The service's criterion. Wherever it allows more at the same percentage, it prevails."),
  ),
};

export type LevelCheck = Static<TObject<typeof levelParameters>>;

/** The provision that a reference names, which must set aggregate levels of its own. */
export function aggregateAt(
  { document, clause }: ClauseReference,
  path: string,
  lookup: Lookup,
): Provision & { check: LevelCheck } {
  const { provisions = [] } = lookup.document(document, `${path}.document`);
  const [found, second] = provisions.filter((each) => each.clause === clause);
  const refuse = (message: string): never => lookup.refuse(`${path}.clause`, message);
  if (!found) {
    const clauses = provisions.map((each) => each.clause);
    return refuse(`${document} has no clause ${quote(clause)}.${suggest(clause, clauses)}`);
  }
  if (second) refuse(`${document} has more than one clause ${quote(clause)}. Give each its own name.`);
  if (found.check.method !== LEVEL_METHOD || found.check.entry === "single" || found.check.notStricterThan)
    refuse(
      `${quote(clause)} is not an aggregate "${LEVEL_METHOD}" criterion with limits of its own. Name one that is.`,
    );
  return found as Provision & { check: LevelCheck };
}

/** The limits, each raised to the service's for the same percentage where that is higher (SA.1022-1 recommends 2). */
export function raisedToService(own: LevelCheck, service: LevelCheck, path: string, lookup: Lookup): Limit[] {
  if (own.referenceBandwidthMHz !== service.referenceBandwidthMHz)
    lookup.refuse(
      path,
      `the service's criterion is per ${service.referenceBandwidthMHz} MHz. Use that reference bandwidth.`,
    );
  return own.limits.map((each) => {
    const floor = service.limits.find((other) => samePercent(other.percentTime ?? 0, each.percentTime ?? 0));
    if (floor) return { ...each, limit: Math.max(each.limit, floor.limit) };
    const known = service.limits.map(({ percentTime }) => `${percentTime} %`).join(" and ");
    return lookup.refuse(path, `the service's criterion has no limit for ${each.percentTime} %. Use ${known}.`);
  });
}

export const apportionmentReference = closed(
  { document: text("Document", 100), name: text("Apportionment", 100) },
  { description: "The shares, by their name in a document's apportionments." },
);

export function sharesAt({ document, name }: Static<typeof apportionmentReference>, lookup: Lookup): Shares {
  const { apportionments = [] } = lookup.document(document, "apportionment.document");
  const names = apportionments.map((each) => each.name);
  return (
    apportionments.find((each) => each.name === name)?.shares ??
    lookup.refuse("apportionment.name", `${document} has no apportionment ${quote(name)}.${suggest(name, names)}`)
  );
}

export interface OneLimit {
  /** In dBW across the reference bandwidth. */
  limit: number;
  referenceBandwidthMHz: number;
  percentTime?: number;
  source?: string;
}

/** One limit of an aggregate criterion in a rule document: that for `percentTime`, or else the lowest. */
export function limitAt(reference: ClauseReference & { percentTime?: number }, lookup: Lookup): OneLimit {
  const { limits, referenceBandwidthMHz, totalPower } = aggregateAt(reference, "criterion", lookup).check;
  const wanted = reference.percentTime;
  const [chosen] = limits
    .filter(({ percentTime = 0 }) => wanted === undefined || samePercent(percentTime, wanted))
    .sort((a, b) => a.limit - b.limit);
  const source = `${reference.document} ${reference.clause}`;
  if (totalPower)
    lookup.refuse("criterion", `${source} counts an interferer's whole power, and this method compares densities.`);
  if (chosen) return { limit: chosen.limit, percentTime: chosen.percentTime, referenceBandwidthMHz, source };
  const known = limits.map(({ percentTime = 0 }) => `${percentTime} %`).join(" or ");
  return lookup.refuse("criterion.percentTime", `${source} has no limit for ${wanted} %. Use ${known}.`);
}
