import { type TObject, type TProperties, Type } from "@sinclair/typebox";
import { gapToBandsMHz, overlaps } from "../bands.ts";
import { FILING_KINDS, type Filing, type FilingKind, KINDS } from "../filings/filing.ts";
import type { Assume, ConditionContext } from "../filings/kind.ts";
import { type Condition, condition, type Match } from "../filings/kind.ts";
import { ROUNDING_ERROR } from "../outcome.ts";
import { type Band, band, closed, optional, tagged } from "../schema/fields.ts";
import type { Defaults } from "./defaults.ts";
import type { Emission } from "./emission-edges.ts";
import { emissionEdgesMHz } from "./emission-edges.ts";

type Conditions = Record<string, unknown>;

export interface AppliesTo extends Conditions {
  kind: FilingKind;
  bandsMHz: Band[];
  /** At least one of these sets of conditions must hold as well. */
  anyOf?: Conditions[];
  /** It does not apply where all of any one of these sets hold. */
  except?: Conditions[];
}

/** All that the conditions on bands read. */
type Tuned = Pick<Filing, "frequencyMHz" | "bandwidthMHz">;

function liesWithin({ frequencyMHz, bandwidthMHz }: Tuned, [lowMHz, highMHz]: Band): Match {
  const reachMHz = (bandwidthMHz ?? 0) / 2 - ROUNDING_ERROR;
  if (frequencyMHz - reachMHz < lowMHz || frequencyMHz + reachMHz > highMHz) return false;
  return bandwidthMHz === undefined ? { missing: "bandwidthMHz" } : true;
}

function holdsCentre(bandsMHz: readonly Band[], { frequencyMHz }: Tuned): boolean {
  return gapToBandsMHz(bandsMHz, frequencyMHz) === 0;
}

export const bandConditions: Record<string, Condition<Tuned>> = {
  overlapsMHz: condition(Type.Array(band, { minItems: 1 }), (filing: Tuned, bandsMHz, _assume, { edgesMHz }) => {
    const edges = edgesMHz(filing);
    if (!bandsMHz.some((each) => overlaps(edges, each))) return false;
    return filing.bandwidthMHz !== undefined || holdsCentre(bandsMHz, filing) || { missing: "bandwidthMHz" };
  }),
  withinMHz: condition(band, liesWithin),
  notWithinMHz: condition(band, (filing: Tuned, wanted) => {
    const within = liesWithin(filing, wanted);
    return typeof within === "boolean" ? !within : within;
  }),
};

function schemaFor(kind: FilingKind): TObject {
  const conditions: TProperties = optional(
    Object.fromEntries(
      Object.entries({ ...bandConditions, ...KINDS[kind].conditions }).map(([name, { schema }]) => [name, schema]),
    ),
  );
  const sets = Type.Array(closed(conditions), { minItems: 1 });
  return closed({
    kind: Type.Literal(kind),
    bandsMHz: Type.Array(band, { minItems: 1 }),
    ...conditions,
    ...optional({ anyOf: sets, except: sets }),
  });
}

export const appliesToSchema = Type.Unsafe<AppliesTo>(tagged("kind", FILING_KINDS.map(schemaFor)));

/** False when the provision does not apply; otherwise the fields, if any, without which that is not certain. */
export type Applicability<F = Filing> = (filing: F, assume: Assume) => false | string[];

function compileConditions<F extends Tuned>(
  conditions: Record<string, Condition<F>>,
  wanted: Conditions,
  context: ConditionContext,
): Applicability<F> {
  const tests: { test: Condition<F>["test"]; value: never }[] = [];
  for (const known of [bandConditions, conditions])
    for (const name in known)
      if (wanted[name] !== undefined)
        tests.push({ test: (known[name] as Condition<F>).test, value: wanted[name] as never });
  return (filing, assume) => {
    const missing: string[] = [];
    for (const { test, value } of tests) {
      const match = test(filing, value, assume, context);
      if (match === false) return false;
      if (match !== true) missing.push(match.missing);
    }
    return missing;
  };
}

/** Decides for an emission whose edges overlap one of the bands. `conditions` are those of the provision's kind. */
export function compileAppliesTo<F extends Tuned>(
  appliesTo: AppliesTo,
  conditions: Record<string, Condition<F>>,
  defaults: Defaults,
): Applicability<F> {
  const { kind, bandsMHz, anyOf, except = [] } = appliesTo;
  const context: ConditionContext = {
    regions: defaults.regions,
    edgesMHz: (emission) =>
      emissionEdgesMHz("kind" in emission ? (emission as Emission) : { ...emission, kind }, defaults),
  };
  const compile = (wanted: Conditions): Applicability<F> => compileConditions(conditions, wanted, context);
  const [all, alternatives, exceptions] = [compile(appliesTo), anyOf?.map(compile), except.map(compile)];
  return (filing, assume) => {
    const missing = all(filing, assume);
    if (!missing) return false;
    if (alternatives) {
      const open = alternatives.map((test) => test(filing, assume)).filter((match) => match !== false);
      if (open.length === 0) return false;
      if (open.every((fields) => fields.length > 0)) for (const fields of open) missing.push(...fields);
    }
    for (const test of exceptions) {
      const undecidedBy = test(filing, assume);
      if (undecidedBy && undecidedBy.length === 0) return false;
      if (undecidedBy) missing.push(...undecidedBy);
    }
    if (filing.bandwidthMHz === undefined && !holdsCentre(bandsMHz, filing)) missing.push("bandwidthMHz");
    return missing;
  };
}
