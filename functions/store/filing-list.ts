import type { Band } from "../engine/model/schema/fields.ts";
import type { Verdict } from "../engine/model/verdict.ts";
import { mapConcurrently } from "./batches.ts";
import { type DecisionState, decisionStateOf, isUndecided } from "./decisions.ts";
import {
  filingPartition,
  foldCase,
  type ListedFiling,
  listOf,
  rankPrefix,
  type Summary,
  statusUnder,
} from "./filing-item.ts";
import { LAST, listPartition, SHARDS } from "./keys.ts";
import type { CurrentRules } from "./rule-store.ts";
import { type Page, queryMerged } from "./shard-merge.ts";
import type { Filter, Table } from "./table.ts";
import { NO_BAND } from "./tally.ts";

export interface FilingQuery {
  /** Without it, every organisation's filings are listed. */
  organisation?: string;
  order: "newest" | "worst";
  verdict?: Verdict;
  /** Without it, all but the withdrawn are listed. */
  status?: Summary["status"];
  decision?: DecisionState | "awaiting";
  ruleBand?: string;
  kind?: string;
  bandMHz?: Band;
  importId?: string;
  search?: string;
  limit: number;
  after?: string;
}

/** A condition and its values. It is left out if one of them is not given. */
type Test = [expression: string, values?: Record<string, unknown>];

const IS_STALE = "attribute_exists(#summary.decision.staleBecause)";
const HAS_NO_DECISION = "attribute_not_exists(#summary.decision)";

function decisionTest(decision: FilingQuery["decision"]): Test {
  if (decision === "none") return [HAS_NO_DECISION];
  if (decision === "stale") return [IS_STALE];
  if (decision === "awaiting") return [`(${HAS_NO_DECISION} OR ${IS_STALE})`];
  return [`#summary.decision.outcome = :outcome AND NOT ${IS_STALE}`, { ":outcome": decision }];
}

export function awaitsReview(summary: Summary, rules: CurrentRules): boolean {
  return isUndecided(decisionStateOf(summary)) && statusUnder(summary, rules) === "checked";
}

function filterFor({ verdict, kind, bandMHz, importId, search, decision, ruleBand }: FilingQuery): Filter | undefined {
  const [low, high] = bandMHz ?? [];
  const all: Test[] = [
    ["#summary.checked.verdict = :verdict", { ":verdict": verdict }],
    ["#summary.kind = :kind", { ":kind": kind }],
    // Touching at an edge is no overlap, but a filing with no bandwidth has only its centre.
    ["(#summary.highMHz > :low OR #summary.lowMHz = :low)", { ":low": low }],
    ["(#summary.lowMHz < :high OR #summary.highMHz = :high AND #summary.lowMHz = :high)", { ":high": high }],
    ["contains(#summary.imports, :import)", { ":import": importId }],
    [
      "(contains(#summary.searchText, :folded) OR contains(#summary.id, :search))",
      { ":search": search, ":folded": search && foldCase(search) },
    ],
    ruleBand === NO_BAND
      ? ["attribute_not_exists(#summary.ruleBand)"]
      : ["#summary.ruleBand = :ruleBand", { ":ruleBand": ruleBand }],
    decisionTest(decision),
  ];
  const tests = all.filter(([, values = {}]) => !Object.values(values).includes(undefined));
  if (tests.length === 0) return undefined;
  return {
    expression: tests.map(([expression]) => expression).join(" AND "),
    names: { "#summary": "summary" },
    values: Object.assign({}, ...tests.map(([, values]) => values)),
  };
}

export function listFilings(table: Table, rules: CurrentRules, query: FilingQuery): Promise<Page<ListedFiling>> {
  const { organisation, order, verdict, limit, after } = query;
  const rank = verdict ?? (query.status === "failed" ? query.status : undefined);
  return queryMerged<ListedFiling>(table, {
    index: `${organisation === undefined ? "all" : "owner"}-${order === "worst" ? "ranked" : "created"}`,
    partitions: SHARDS.map((shard) => listPartition(listOf(query.status), organisation, shard)),
    range: order === "worst" && rank ? [rankPrefix(rank), rankPrefix(rank) + LAST] : undefined,
    descending: order === "newest",
    filter: filterFor(query),
    limit,
    after,
    keep({ summary }) {
      const status = statusUnder(summary, rules);
      const needsReport = verdict !== undefined || query.decision === "awaiting";
      return (!needsReport || status === "checked") && status === (query.status ?? status);
    },
  });
}

/** The filings that have been pending since before `time`. */
export async function* pendingSince(table: Table, time: string): AsyncGenerator<ListedFiling[]> {
  const range = [rankPrefix("pending"), rankPrefix("pending") + time] as const;
  for (const shard of SHARDS)
    yield* table.pages<ListedFiling>({ index: "all-ranked", pk: filingPartition(shard), range });
}

/** Every filing that is stored with no verdict for this reason. */
export async function withRank(table: Table, status: "pending" | "failed"): Promise<ListedFiling[]> {
  const range = [rankPrefix(status), rankPrefix(status) + LAST] as const;
  const found: ListedFiling[] = [];
  await mapConcurrently(SHARDS, async (shard) => {
    for await (const page of table.pages<ListedFiling>({ index: "all-ranked", pk: filingPartition(shard), range }))
      found.push(...page);
  });
  return found;
}
