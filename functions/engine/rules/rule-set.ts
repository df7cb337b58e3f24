import type { Compilation, CompiledCheck } from "../methods/method.ts";
import { type Applicability, compileAppliesTo } from "../model/documents/applies-to.ts";
import type { Defaults } from "../model/documents/defaults.ts";
import { defaultsFrom } from "../model/documents/defaults.ts";
import { digestOf, ruleSetDigest } from "../model/documents/digest.ts";
import type { Provision, RuleDocument } from "../model/documents/document.ts";
import { lookupIn } from "../model/documents/lookup.ts";
import { type Period, periodsOf, shareADay } from "../model/documents/periods.ts";
import { type ReceiverTypes, receiverTypesIn, typesFor, typesNamedBy } from "../model/documents/receiver-types.ts";
import { RuleError, type RuleProblem } from "../model/documents/rule-error.ts";
import type { Filing } from "../model/filings/filing.ts";
import { KINDS } from "../model/filings/filing.ts";
import type { Condition } from "../model/filings/kind.ts";
import { compareText } from "../model/lists.ts";
import { InputError, joinPath, quote, suggest } from "../model/schema/problem.ts";
import { refuse } from "../model/schema/refusal.ts";
import { METHODS } from "./methods.ts";

export interface CompiledProvision extends CompiledCheck {
  document: RuleDocument;
  provision: Provision;
  /** The ids of the documents that its check reads, such as a slot list. */
  dependsOn: readonly string[];
  applies: Applicability;
}

export interface RuleSet {
  digest: string;
  documents: ReadonlyMap<string, RuleDocument>;
  receiverTypes: ReceiverTypes;
  defaults: Defaults;
  /** When each document binds. One that never does has no entry. */
  periods: ReadonlyMap<string, Period>;
  /** The day that it judges for, which `onDay` sets. Until then dates do not count, and every current document is in force. */
  day?: string | undefined;
  /** The ids of the documents in force. Defaults, receiver types and the refraction model come from these. */
  inForce: ReadonlySet<string>;
  /** The same documents with these in force, and no day. */
  withInForce(ids: ReadonlySet<string>): RuleSet;
  /** For each later day that brings new limits, the set as it will be then, with only those as its provisions. */
  upcoming?: readonly RuleSet[] | undefined;
  /** The provisions of the documents in force, unless `selectRules` chose others. */
  provisions: readonly CompiledProvision[];
  allProvisions: readonly CompiledProvision[];
  /** How the provisions in force were chosen, where that is not the default. Every report repeats it. */
  selection?: string;
  /** The documents that `compileUsable` could not compile, with why. A provision that is never decided stands in for each. */
  unusable?: ReadonlyMap<string, readonly RuleProblem[]>;
}

export function unusableIds({ unusable }: RuleSet): string[] {
  return [...(unusable?.keys() ?? [])].sort();
}

/** What is wrong after a change with the documents that it changed, and with those that were sound before it. */
export function newProblems(before: RuleSet, after: RuleSet, changed: readonly string[]): RuleProblem[] {
  return [...(after.unusable ?? [])].flatMap(([id, problems]) =>
    changed.includes(id) || !before.unusable?.has(id) ? problems : [],
  );
}

/**
 * Compiles documents that `parseRuleDocument` has accepted. Throws `RuleError` for whatever does not fit together,
 * calling each document what `nameOf` calls it. A store that keeps documents by digest gives `digestFor`, which spares hashing them.
 */
export function compileRuleSet(
  list: readonly RuleDocument[],
  nameOf = (document: RuleDocument): string => document.id,
  digestFor: (document: RuleDocument) => string | undefined = () => undefined,
): RuleSet {
  const problems: RuleProblem[] = [];
  const documents = new Map<string, RuleDocument>();
  for (const document of list.toSorted((a, b) => compareText(a.id, b.id))) {
    const twin = documents.get(document.id);
    if (twin)
      problems.push({
        document: nameOf(document),
        field: "id",
        message: `"${document.id}" is also the id of ${nameOf(twin)}. Change one.`,
      });
    else documents.set(document.id, document);
  }

  const all = [...documents.values()];
  const periods = periodsOf(all);
  const current = all.filter(({ status }) => status === "current");
  problems.push(...defaultsSetTwice(current, periods, nameOf), ...faultsInSuccession(documents, nameOf));
  const digest = ruleSetDigest(
    Object.fromEntries(all.map((document) => [document.id, digestFor(document) ?? digestOf(document)])),
  );

  const compiled = new Map<string, RuleSet>();
  const withInForce = (inForce: ReadonlySet<string>): RuleSet => {
    const key = [...inForce].sort().join();
    const ruleSet = compiled.get(key) ?? {
      digest,
      documents,
      periods,
      inForce,
      withInForce,
      ...compileInForce(documents, inForce, nameOf, problems),
    };
    compiled.set(key, ruleSet);
    return ruleSet;
  };
  return withInForce(new Set(current.map(({ id }) => id)));
}

/** Throws `RuleError` with the problems that it finds, after those that were `known` before. */
function compileInForce(
  documents: RuleSet["documents"],
  inForce: ReadonlySet<string>,
  nameOf: (document: RuleDocument) => string,
  known: readonly RuleProblem[],
): Pick<RuleSet, "receiverTypes" | "defaults" | "allProvisions" | "provisions"> {
  const problems = [...known];
  const isInForce = ({ id }: RuleDocument): boolean => inForce.has(id);
  const receiverTypes = receiverTypesIn([...documents.values()], isInForce);
  // Where a superseded document still binds beside a current one, the current one's defaults prevail.
  const defaults = defaultsFrom(
    [...documents.values()]
      .filter(isInForce)
      .sort((a, b) => Number(a.status === "current") - Number(b.status === "current"))
      .map((document) => document.defaults ?? {}),
  );
  const allProvisions = [...documents.values()].flatMap((document) =>
    (document.provisions ?? []).flatMap((provision, index) => {
      for (const name of typesNamedBy(provision.appliesTo).filter((each) => !receiverTypes.has(each))) {
        problems.push({
          document: nameOf(document),
          field: `provisions[${index}].appliesTo.receiverType`,
          message: `no document defines ${quote(name)} under receiverTypes.${suggest(name, [...receiverTypes.keys()])}`,
        });
      }
      try {
        return [compileProvision(provision, document, { documents, receiverTypes, defaults })];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        for (const { field, message } of error.problems) {
          problems.push({ document: nameOf(document), field: joinPath(`provisions[${index}].check`, field), message });
        }
        return [];
      }
    }),
  );
  if (problems.length > 0) throw new RuleError(problems);
  return {
    receiverTypes,
    defaults,
    allProvisions,
    provisions: allProvisions.filter(({ document }) => isInForce(document)),
  };
}

function defaultsSetTwice(
  current: readonly RuleDocument[],
  periods: RuleSet["periods"],
  nameOf: (document: RuleDocument) => string,
): RuleProblem[] {
  return current.flatMap((document, index) =>
    Object.keys(document.defaults ?? {}).flatMap((name) => {
      const earlier = current
        .slice(0, index)
        .find(
          ({ id, defaults = {} }) =>
            name in defaults && shareADay(periods.get(id) ?? {}, periods.get(document.id) ?? {}),
        );
      const message = earlier && `is also set by ${nameOf(earlier)}. Remove one.`;
      return message ? [{ document: nameOf(document), field: `defaults.${name}`, message }] : [];
    }),
  );
}

/** A successor must start later than what it replaces, so that no two documents can put each other out of force. */
function faultsInSuccession(
  documents: RuleSet["documents"],
  nameOf: (document: RuleDocument) => string,
): RuleProblem[] {
  const faultOf = ({ effectiveFrom }: RuleDocument, id: string): string | undefined => {
    const earlier = documents.get(id);
    if (!earlier) return `there is no document ${quote(id)}.${suggest(id, [...documents.keys()])}`;
    if (!effectiveFrom) return `needs effectiveFrom, the day on which this document takes over from ${id}.`;
    return (earlier.effectiveFrom ?? "") < effectiveFrom
      ? undefined
      : `${id} is in force from ${earlier.effectiveFrom}, so a successor's effectiveFrom must be later than that.`;
  };
  return [...documents.values()].flatMap((document) =>
    (document.supersedes ?? []).flatMap((id, index) => {
      const message = faultOf(document, id);
      return message ? [{ document: nameOf(document), field: `supersedes[${index}]`, message }] : [];
    }),
  );
}

function compileProvision(
  provision: Provision,
  document: RuleDocument,
  { documents, receiverTypes, defaults }: Pick<RuleSet, "documents" | "receiverTypes" | "defaults">,
): CompiledProvision {
  const { appliesTo, check } = provision;
  const ownTypes = typesFor(provision, document, receiverTypes);
  const dependsOn = new Set([...ownTypes.values()].map((type) => type.document.id));
  const lookup = lookupIn(documents);
  const compilation: Compilation = {
    receiverTypes: ownTypes,
    kind: appliesTo.kind,
    bandsMHz: appliesTo.bandsMHz,
    defaults,
    refuse,
    document(id, path) {
      dependsOn.add(id);
      return lookup.document(id, path);
    },
  };
  const method =
    METHODS.find(({ name }) => name === check.method) ??
    refuse("method", `${quote(check.method)} is not a method of this engine.`);
  if (!method.kinds.includes(appliesTo.kind)) {
    refuse(
      "method",
      `"${method.name}" checks a ${method.kinds.join(" or ")}, not a ${appliesTo.kind}. Change it or appliesTo.kind.`,
    );
  }
  const compiled = method.compile(check as never, compilation);
  return {
    ...(method.adds && { addsWithinMHz: (check.referenceBandwidthMHz as number | undefined) ?? Infinity }),
    // The method's kinds and the conditions' are the provision's own, and only such filings reach it.
    ...((typeof compiled === "function" ? { evaluate: compiled } : compiled) as CompiledCheck),
    applies: compileAppliesTo(
      appliesTo,
      KINDS[appliesTo.kind].conditions as Record<string, Condition<Filing>>,
      defaults,
    ),
    document,
    provision,
    dependsOn: [...dependsOn],
  };
}
