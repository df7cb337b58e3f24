import { type CheckOptions, checkFiling } from "../functions/engine/check/check.ts";
import { type Plan, planSite } from "../functions/engine/check/plan.ts";
import type { Survey } from "../functions/engine/check/survey.ts";
import type { Derived } from "../functions/engine/derivations/derivation.ts";
import type { DerivationInputs } from "../functions/engine/derivations/derive.ts";
import { derive as deriveFrom } from "../functions/engine/derivations/derive.ts";
import { type Filing, parseFiling } from "../functions/engine/model/filings/filing.ts";
import type { FixedStation } from "../functions/engine/model/filings/fixed-station.ts";
import type { Report } from "../functions/engine/model/report.ts";
import { suggest } from "../functions/engine/model/schema/problem.ts";
import { refuseProblems } from "../functions/engine/model/schema/refusal.ts";
import type { ProtectedReceiver } from "../functions/engine/protection/common/receiver.ts";
import { parseReceivers } from "../functions/engine/protection/parse.ts";
import { Receivers } from "../functions/engine/protection/receivers.ts";
import { onDay } from "../functions/engine/rules/calendar.ts";
import type { RuleSet } from "../functions/engine/rules/rule-set.ts";
import { type Selection, selectRules } from "../functions/engine/rules/select.ts";
import { type Particulars, parseParticulars } from "../functions/report/particulars.ts";
import { today } from "../functions/store/clock.ts";
import { loadRuleSet } from "../functions/store/rule-files.ts";
import type { TerrainOptions } from "../functions/store/terrain/open.ts";
import type { TerrainStore } from "../functions/store/terrain/terrain-store.ts";

// What `import ... from "bandcheck"` gives. Every name here is public, and stays.

export type { Provision, RuleDocument } from "../functions/engine/model/documents/document.ts";
export { RuleError, type RuleProblem } from "../functions/engine/model/documents/rule-error.ts";
export type { InterferenceAssessment } from "../functions/engine/model/filings/interference-assessment.ts";
export type { MobileSystem } from "../functions/engine/model/filings/mobile-system.ts";
export type { ShortRangeDevice } from "../functions/engine/model/filings/short-range-device.ts";
export type { SpaceStation } from "../functions/engine/model/filings/space-station.ts";
export type { Finding, Remedy, Step } from "../functions/engine/model/report.ts";
export { applyPatch } from "../functions/engine/model/schema/merge-patch.ts";
export { InputError, type Problem } from "../functions/engine/model/schema/problem.ts";
export type { Verdict } from "../functions/engine/model/verdict.ts";
export {
  type DerivationInputs,
  type Derived,
  type Filing,
  type FixedStation,
  loadRuleSet,
  type Plan,
  type ProtectedReceiver,
  parseFiling,
  type Report,
  type RuleSet,
  type TerrainOptions,
};

export interface RuleChoice extends Selection {
  /** From `loadRuleSet`. Default: the shipped rules. */
  ruleSet?: RuleSet;
}

/** One list for every function, so that a program can pass the same options to each. */
const OPTION_NAMES = [
  "ruleSet",
  "rules",
  "asOf",
  "detail",
  "receivers",
  "stepDeg",
  "terrain",
  "applicant",
  "reference",
  "date",
] satisfies (keyof (ReportOptions & PlanOptions & WithTerrain))[];

function refuseUnknown(options: object, names: readonly string[] = OPTION_NAMES): void {
  const unknown = Object.keys(options).filter((name) => !names.includes(name));
  refuseProblems(unknown.map((name) => ({ field: name, message: `is not a known option.${suggest(name, names)}` })));
}

let shipped: RuleSet | undefined;

function chosen(choice: RuleChoice): RuleSet {
  refuseUnknown(choice);
  // A program may keep a set for longer than a day.
  if (choice.ruleSet) return selectRules(onDay(choice.ruleSet, today()), choice);
  shipped ??= loadRuleSet();
  return selectRules(onDay(shipped, today()), choice);
}

export interface Options extends RuleChoice, Pick<CheckOptions, "detail"> {
  /** Each is held to its single-entry criteria. Budgets need the other filings, so the command line and the service keep them. */
  receivers?: readonly ProtectedReceiver[];
}

type WithoutFrequency<F> = F extends { emissions?: infer E } ? Omit<F, "frequencyMHz"> & { emissions: E } : never;

/** A filing that lists its emissions needs no frequency of its own. */
export type FilingOfEmissions = WithoutFrequency<Filing>;

/** Open tiles and climate maps, with their cache. Keep one for many calls. */
export type Terrain = Pick<TerrainStore, "read" | "cachedBytes">;

export interface WithTerrain {
  /** From `openTerrain`, or the path of a folder of tiles. Tiles are read as they are needed, so the result is a promise. */
  terrain: Terrain | string;
}

/** Lists a folder of terrain tiles, and reads a folder of the ITU's climate maps. Either may be left out. */
export async function openTerrain(options: TerrainOptions): Promise<Terrain> {
  refuseUnknown(options, ["terrain", "climate", "cacheMb"]);
  return (await import("../functions/store/terrain/open.ts")).openTerrain(options);
}

async function overTerrain<T>(terrain: Terrain | string, work: (survey: Survey) => T): Promise<T> {
  return (typeof terrain === "string" ? await openTerrain({ terrain }) : terrain).read(work);
}

/** With terrain, a receiver may give its height above the ground in place of its altitude. */
function receiversFor(ruleSet: RuleSet, { receivers }: Options, survey?: Survey): Receivers | undefined {
  const placed = survey && receivers ? [receivers].flat().map((each) => survey.receiver(ruleSet, each)) : receivers;
  return placed && new Receivers(parseReceivers(ruleSet, placed));
}

/** Checks one filing. Throws `InputError`, whose `problems` name each field, if it is not a valid filing. */
export function check(filing: Filing | FilingOfEmissions, options: Options & WithTerrain): Promise<Report>;
export function check(filing: Filing | FilingOfEmissions, options?: Options): Report;
export function check(
  filing: Filing | FilingOfEmissions,
  options: Options & Partial<WithTerrain> = {},
): Report | Promise<Report> {
  const work = (survey?: Survey): Report => {
    const ruleSet = chosen(options);
    const receivers = receiversFor(ruleSet, options, survey);
    return checkFiling(ruleSet, parseFiling(filing), { detail: options.detail, receivers, survey });
  };
  return options.terrain === undefined ? work() : overTerrain(options.terrain, work);
}

export interface ReportOptions extends Options, Particulars {}

/** Checks one filing in full, and gives its report as one HTML page. */
export async function htmlReport(
  filing: Filing | FilingOfEmissions,
  options: ReportOptions & Partial<WithTerrain> = {},
): Promise<string> {
  const particulars = { date: today(), ...parseParticulars(options) };
  const report = await check(filing, { ...options, detail: "full" });
  const { reportHtml } = await import("../functions/report/html/writer.tsx");
  return reportHtml(chosen(options), parseFiling(filing), report, particulars);
}

export interface PlanOptions extends RuleChoice {
  stepDeg?: number;
}

/** The highest e.i.r.p. that a site may use at each azimuth, and the sectors to avoid. */
export function plan(site: FixedStation, options: PlanOptions & WithTerrain): Promise<Plan>;
export function plan(site: FixedStation, options?: PlanOptions): Plan;
export function plan(site: FixedStation, options: PlanOptions & Partial<WithTerrain> = {}): Plan | Promise<Plan> {
  const work = (survey?: Survey): Plan =>
    planSite(chosen(options), parseFiling(site), { stepDeg: options.stepDeg }, survey);
  return options.terrain === undefined ? work() : overTerrain(options.terrain, work);
}

/** Admits an input that was built beforehand, whose strings the compiler has widened or whose lists are read-only. */
type Loosely<T> = T extends string
  ? T | (string & {})
  : T extends object
    ? { readonly [K in keyof T]: Loosely<T[K]> }
    : T;

/** The input that a method takes. It is `unknown` where the name, or the input itself, is only known at run time. */
export type InputOf<M extends string, I> = unknown extends I
  ? I
  : M extends keyof DerivationInputs
    ? Loosely<DerivationInputs[M]>
    : I;

/** Runs one of the derivations that `bandcheck derive` lists. */
export function derive<M extends string, I>(
  method: M,
  input: InputOf<M, I>,
  options: Pick<RuleChoice, "ruleSet"> = {},
): Derived {
  return deriveFrom(method, input, chosen(options).documents);
}
