import type { Tuning } from "../model/bands.ts";
import { edgesOf, overlaps } from "../model/bands.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import { digestOf } from "../model/documents/digest.ts";
import type { RuleDocument } from "../model/documents/document.ts";
import { type Emission, emissionEdgesMHz, neighbourhoodMHz } from "../model/documents/emission-edges.ts";
import { carriersOf } from "../model/filings/emissions.ts";
import { FILING_KINDS, type FilingKind, interferenceOf } from "../model/filings/filing.ts";
import { CRITERIA_KIND } from "../model/filings/interference-assessment.ts";
import type { Band } from "../model/schema/fields.ts";
import type { CompiledProvision, RuleSet } from "./rule-set.ts";

/** The filings that one provision could apply to. */
export interface Scope {
  kind: FilingKind;
  bandsMHz: Band[];
}

export const WHOLE_SPECTRUM_MHZ: Band = [0, Number.MAX_SAFE_INTEGER];

const fingerprints = new WeakMap<CompiledProvision, string>();

/** Covers all that a provision's findings depend on: itself, and the data in each document that it reads. */
function fingerprint(compiled: CompiledProvision, { documents }: RuleSet): string {
  const { document, provision, dependsOn } = compiled;
  const known =
    fingerprints.get(compiled) ??
    digestOf([
      document.id,
      document.secondarySource,
      provision,
      dependsOn.map((id) => ({ ...documents.get(id), examples: [] })),
    ]);
  fingerprints.set(compiled, known);
  return known;
}

/** The provisions in force in one set that are not, or not with the same data, in the other. */
export function provisionsOnlyIn(one: RuleSet, other: RuleSet): CompiledProvision[] {
  const kept = new Set(other.provisions.map((each) => fingerprint(each, other)));
  return one.provisions.filter((each) => !kept.has(fingerprint(each, one)));
}

/** Those that are to come count too, since a report gives advice about them. */
function changedProvisions(one: RuleSet, other: RuleSet): CompiledProvision[] {
  const upcoming = (one.upcoming ?? []).flatMap((later) => {
    const twin = other.upcoming?.find(({ day }) => day === later.day);
    return twin && digestOf(twin.defaults) === digestOf(later.defaults)
      ? provisionsOnlyIn(later, twin)
      : later.provisions;
  });
  return [...provisionsOnlyIn(one, other), ...upcoming];
}

/** Where a report made under one set may differ under the other. */
export function changedScopes(before: RuleSet, after: RuleSet): Scope[] {
  if (digestOf(before.defaults) !== digestOf(after.defaults))
    return FILING_KINDS.map((kind) => ({ kind, bandsMHz: [WHOLE_SPECTRUM_MHZ] }));
  const scopes = [...changedProvisions(before, after), ...changedProvisions(after, before)].map(
    ({ provision: { appliesTo } }) => ({ kind: appliesTo.kind, bandsMHz: appliesTo.bandsMHz }),
  );
  return [...new Map(scopes.map((scope) => [JSON.stringify(scope), scope])).values()];
}

/** The filings whose reports depend on a protected receiver. */
export function receiverScopes(receiver: Tuning): Scope[] {
  const bandsMHz = [edgesOf(receiver)];
  return FILING_KINDS.filter((kind) => interferenceOf({ kind }) !== "declared").map((kind) => ({ kind, bandsMHz }));
}

/**
 * Adds the filings that a change reaches through receivers. A criterion is written for assessments, but holds every
 * station that is computed against a receiver in its band; and any simulation may use a refraction model.
 */
export function throughReceivers(
  scopes: readonly Scope[],
  changed: readonly (Pick<RuleDocument, "refraction"> | undefined)[],
  receivers: readonly Tuning[] = [],
): Scope[] {
  const refracts = changed.some((document) => document?.refraction);
  const reached = receivers.filter((receiver) => refracts || overlapsScope(scopes, CRITERIA_KIND, edgesOf(receiver)));
  return [...scopes, ...reached.flatMap(receiverScopes)];
}

function overlapsScope(scopes: readonly Scope[], kind: FilingKind, edgesMHz: Band): boolean {
  return scopes.some((scope) => scope.kind === kind && scope.bandsMHz.some((band) => overlaps(edgesMHz, band)));
}

export function touches(scopes: readonly Scope[], filing: Emission, defaults: Defaults): boolean {
  return carriersOf(filing).some((each) => overlapsScope(scopes, filing.kind, emissionEdgesMHz(each.filing, defaults)));
}

/** Whether a filing's report can depend on a receiver with these scopes, in its band or in the next channel. */
export function comesNear(scopes: readonly Scope[], filing: Emission, defaults: Defaults): boolean {
  return overlapsScope(scopes, filing.kind, neighbourhoodMHz(filing, defaults));
}
