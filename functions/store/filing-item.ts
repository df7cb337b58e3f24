import { randomUUID } from "node:crypto";
import { edgesOf, spanOf } from "../engine/model/bands.ts";
import { digestOf } from "../engine/model/documents/digest.ts";
import type { Emission } from "../engine/model/documents/emission-edges.ts";
import { neighbourhoodMHz } from "../engine/model/documents/emission-edges.ts";
import { carriersOf, emissionsOf, spectrumMaskOf } from "../engine/model/filings/emissions.ts";
import type { Filing } from "../engine/model/filings/filing.ts";
import { rangesOf } from "../engine/model/filings/ranges.ts";
import type { Report, Upcoming } from "../engine/model/report.ts";
import type { Problem } from "../engine/model/schema/problem.ts";
import { decidingFinding, firstUpcoming, RANKS, type Rank, type Verdict } from "../engine/model/verdict.ts";
import { compareWithEngine, ENGINE_VERSION } from "../engine/model/version.ts";
import { comesNear, touches } from "../engine/rules/changes.ts";
import { ruleBandOf } from "../engine/rules/rule-band.ts";
import type { DecisionFacts, StaleCause } from "./decisions.ts";
import { hashKey, type Key, listPartition, sortable } from "./keys.ts";
import { type Packed, pack } from "./packed.ts";
import { type Placement, placementOf } from "./placement.ts";
import type { FilingRecord, RecordKind } from "./records.ts";
import type { CurrentRules } from "./rule-store.ts";
import type { Services } from "./services.ts";
import type { Item } from "./table.ts";
import { lastTerrainChange, squaresToKeep } from "./terrain-changes.ts";

// What is stored for a filing, and the steps from one state of it to the next. filings.ts does the writing.

export const FILING_STATUSES = ["pending", "checked", "failed"] as const;
export type FilingStatus = (typeof FILING_STATUSES)[number];
export const CAUSES = [
  "submission",
  "amendment",
  "rule-change",
  "receiver-change",
  "terrain-change",
  "budget-change",
  "engine-change",
] as const;

/** A filing remembers this many of the imports that held it. */
const MAX_IMPORTS = 20;

export interface Content {
  filing: Filing;
  /** Values that an import supplied, which every report must list. */
  assumptions: readonly string[];
  /** What its reader warned of, where it warned of anything. */
  warnings?: readonly Problem[];
}

/** What a list shows and filters on, and all that is needed to tell whether a report is stale. */
export interface Summary extends Emission, Placement {
  id: string;
  /** The id as `foldCase` gives it. */
  searchText?: string;
  organisation: string;
  /** The edges of the band that it is counted under, as in 25250-27500, if it is in one. */
  ruleBand?: string | undefined;
  lowMHz: number;
  highMHz: number;
  imports: string[];
  revision: number;
  status: FilingStatus | "withdrawn";
  createdAt: string;
  updatedAt: string;
  /** The latest. */
  decision?: (DecisionFacts & { number: number; staleBecause?: StaleCause | undefined }) | undefined;
  commentCount?: number | undefined;
  checked?: {
    /** The report's number, if it is not this revision's first. */
    recheck?: number | undefined;
    verdict: Verdict;
    marginDb: number | null;
    rule: string | null;
    clause: string | null;
    /** These two are left out where the report has none. */
    upcoming?: Upcoming | undefined;
    warningCount?: number | undefined;
    publication: number;
    engineVersion: string;
    /** Where the check looked for terrain. Without them, a change anywhere touches it. */
    squares?: string[] | undefined;
  };
}

export interface Result {
  id: string;
  /** Its place in the filing's history, from 1. */
  number: number;
  revision: number;
  checkedAt: string;
  verdict: Verdict;
  previousVerdict: Verdict | null;
  ruleSetDigest: string;
  cause: (typeof CAUSES)[number];
  /** For a change to a rule, a receiver or the terrain, the latest publication that touched the filing. */
  publication?: number;
  report: Packed;
}

export interface FilingItem extends Item {
  summary: Summary;
  content: Packed;
  contentDigest: string;
  /** When this revision was filed, which is its place in every budget. */
  filedAt?: string;
  /** What it took of receivers' budgets when it was last checked. It stands until the next check. */
  draws?: Packed;
  /** Where the finished steps are of a check that ran out of time. */
  journal?: string;
  /** The import that made this revision, if one did. */
  importId?: string;
  /** The latest result for this revision. Earlier ones are history items. */
  result?: Result;
  /** The latest result for any revision. */
  last?: Pick<Result, "number" | "verdict">;
  records?: Partial<Record<RecordKind, FilingRecord>> | undefined;
}

export type ListedFiling = Pick<FilingItem, "sk" | "summary">;

export const filingKey = (organisation: string, id: string): string => hashKey(organisation, id);
export const filingPartition = (shard: string): string => listPartition("FILINGS", undefined, shard);
/** Withdrawn filings are in a list of their own. */
export const listOf = (status: Summary["status"] | undefined): string =>
  status === "withdrawn" ? "WITHDRAWN" : "FILINGS";
export const itemKey = (key: string): Key => ({ pk: filingPartition(key.charAt(0)), sk: key });
export const contentDigest = ({ filing, assumptions }: Content): string => digestOf([filing, assumptions]);

/** Sorts filings into the order in which they draw on a budget. */
export const placeInLine = ({ filedAt, summary, sk }: FilingItem): string => `${filedAt ?? summary.createdAt}#${sk}`;

/** Keeps in order the rows of an import that are filed within one millisecond. */
let filedCount = 0;

export const rankPrefix = (rank: Rank): string => `${RANKS.indexOf(rank)}#`;

function rankOf({ status, checked, updatedAt }: Summary): string {
  if (status !== "checked" || !checked) return rankPrefix(status === "failed" ? status : "pending") + updatedAt;
  const microDb = Math.round(Math.min(Math.max(checked.marginDb ?? Infinity, -4000), 4000) * 1e6);
  return rankPrefix(checked.verdict) + sortable(microDb + 4e9);
}

/** Text with its case taken out. Going down and then up joins ß with SS and ς with σ, and the last step İ with I. */
export function foldCase(text: string): string {
  return text.normalize("NFKC").toLowerCase().toUpperCase().replaceAll("I\u0307", "I");
}

/** The item with the index keys and the search text that follow from its summary. */
export function indexed(item: FilingItem): FilingItem {
  const { sk, summary } = item;
  const keys = {
    allPk: listPartition(listOf(summary.status), undefined, sk.charAt(0)),
    ownerPk: listPartition(listOf(summary.status), summary.organisation, sk.charAt(0)),
    createdSk: `${summary.createdAt}#${sk}`,
    rankSk: `${rankOf(summary)}#${sk}`,
  };
  return { ...item, ...keys, summary: { ...summary, searchText: foldCase(summary.id) } };
}

/** Any change to the rules that could move a filing to another band also has it rechecked, which comes here again. */
export function withRuleBand(item: FilingItem, { ruleSet }: CurrentRules): FilingItem {
  return { ...item, summary: { ...item.summary, ruleBand: ruleBandOf(ruleSet, item.summary)?.join("-") } };
}

/** The latest publication that touches the filing, or 0. Only those after `since` count: by default, its report's. */
export function touchedBy(
  summary: Summary,
  { manifest, ruleSet }: CurrentRules,
  since = summary.checked?.publication ?? 0,
): number {
  // A filing that failed may have been looking elsewhere than its last report did.
  const squares = summary.status === "checked" ? summary.checked?.squares : undefined;
  const byTerrain = lastTerrainChange(manifest.terrain, summary, squares);
  return manifest.changes.reduce(
    (latest, change) =>
      change.publication > Math.max(since, latest) &&
      (change.byReceiver ? comesNear : touches)([change], summary, ruleSet.defaults)
        ? change.publication
        : latest,
    byTerrain > since ? byTerrain : 0,
  );
}

/** A stored `checked` is `pending` again from the moment that a rule change touches it, or the engine is newer. */
export function statusUnder(summary: Summary, rules: CurrentRules): Summary["status"] {
  if (summary.status !== "checked" || !summary.checked) return summary.status;
  const olderEngine = compareWithEngine(summary.checked.engineVersion) < 0;
  return olderEngine || touchedBy(summary, rules) > 0 ? "pending" : "checked";
}

export function withStatus(item: FilingItem, status: Summary["status"]): FilingItem {
  return { ...item, summary: { ...item.summary, status, updatedAt: new Date().toISOString() } };
}

export function withImport(item: FilingItem, importId: string): FilingItem {
  return { ...item, summary: { ...item.summary, imports: [...item.summary.imports, importId].slice(-MAX_IMPORTS) } };
}

/** The first or next revision, pending. */
export async function nextRevision(
  services: Services,
  before: FilingItem | undefined,
  organisation: string,
  content: Content,
  known?: CurrentRules,
): Promise<FilingItem> {
  const rules = known ?? (await services.rules.current());
  const { filing } = content;
  const { id, kind, frequencyMHz, bandwidthMHz } = filing;
  const [lowMHz, highMHz] = spanOf(
    carriersOf(filing).map((each) =>
      edgesOf({ frequencyMHz: each.filing.frequencyMHz, bandwidthMHz: each.filing.bandwidthMHz ?? 0 }),
    ),
  );
  const reachesFurther = emissionsOf(filing) ?? spectrumMaskOf(filing) ?? rangesOf(filing)?.bandwidthMHz;
  const spanMHz = reachesFurther && neighbourhoodMHz(filing, rules.ruleSet.defaults);
  const now = new Date().toISOString();
  const item: FilingItem = {
    ...itemKey(filingKey(organisation, id)),
    content: await pack(services, content),
    contentDigest: contentDigest(content),
    filedAt: `${now}#${sortable(filedCount++)}`,
    draws: before?.summary.status === "withdrawn" ? undefined : before?.draws,
    last: before?.last,
    records: before?.records,
    summary: {
      // As UTF-8, which half a surrogate pair is not.
      id: Buffer.from(id).toString(),
      organisation,
      kind,
      frequencyMHz,
      bandwidthMHz,
      spanMHz,
      lowMHz,
      highMHz,
      ...placementOf(filing),
      imports: before?.summary.imports ?? [],
      revision: (before?.summary.revision ?? 0) + 1,
      status: "pending",
      createdAt: before?.summary.createdAt ?? now,
      updatedAt: now,
      decision: before?.summary.decision,
      commentCount: before?.summary.commentCount,
    },
  };
  return withRuleBand(item, rules);
}

function causeOf({ result, summary }: FilingItem, rules: CurrentRules): Pick<Result, "cause" | "publication"> {
  if (!result) return { cause: summary.revision === 1 ? "submission" : "amendment" };
  const publication = touchedBy(summary, rules);
  if (publication === 0)
    return { cause: summary.checked?.engineVersion === ENGINE_VERSION ? "budget-change" : "engine-change" };
  const changes = rules.manifest.changes.filter((change) => change.publication === publication);
  if (changes.length === 0) return { cause: "terrain-change", publication };
  return { cause: changes.some(({ byReceiver }) => byReceiver) ? "receiver-change" : "rule-change", publication };
}

export async function withReport(
  services: Services,
  item: FilingItem,
  report: Report,
  rules: CurrentRules,
  squares?: ReadonlySet<string>,
): Promise<FilingItem> {
  const { verdict, ruleSetDigest, engineVersion } = report;
  const { marginDb = null, rule = null, clause = null } = decidingFinding(report) ?? {};
  const number = (item.last?.number ?? 0) + 1;
  const recheck = item.result && number;
  const checked = {
    verdict,
    marginDb,
    rule,
    clause,
    upcoming: firstUpcoming(report),
    warningCount: report.warnings?.length || undefined,
    engineVersion,
    publication: rules.head.publication.number,
    recheck,
  };
  return {
    ...item,
    summary: {
      ...withRuleBand(item, rules).summary,
      status: "checked",
      checked: { ...checked, ...(squares && { squares: squaresToKeep(squares) }) },
    },
    last: { number, verdict },
    journal: undefined,
    result: {
      id: randomUUID(),
      number,
      revision: item.summary.revision,
      checkedAt: new Date().toISOString(),
      verdict,
      previousVerdict: item.last?.verdict ?? null,
      ruleSetDigest,
      ...causeOf(item, rules),
      report: await pack(services, report),
    },
  };
}
