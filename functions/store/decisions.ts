import type { Report } from "../engine/model/report.ts";
import type { Verdict } from "../engine/model/verdict.ts";
import type { FilingItem, Summary } from "./filing-item.ts";
import type { FilingChange } from "./filings.ts";
import { unpack } from "./packed.ts";
import { recordCount, withRecord } from "./records.ts";
import type { Services } from "./services.ts";
import { findingsToWaive, isNoWorse, type WaivedFinding, type Waiver } from "./waivers.ts";

// What a reviewer decides about a filing, and when that stops holding. No decision changes a verdict.

export const OUTCOMES = ["approved", "refused", "returned"] as const;
export const STALE_CAUSES = ["amended", "withdrawn", "answered", "verdict-changed", "finding-changed"] as const;
export type StaleCause = (typeof STALE_CAUSES)[number];

/** Each filing is in exactly one of these. */
export const DECISION_STATES = ["none", ...OUTCOMES, "stale"] as const;
export type DecisionState = (typeof DECISION_STATES)[number];

/** What a list shows of a decision. */
export interface DecisionFacts {
  outcome: (typeof OUTCOMES)[number];
  decidedBy: string;
  decidedAt: string;
  /** With the report's number and verdict, what the reviewer saw. */
  revision: number;
  reportNumber: number;
  verdict: Verdict;
}

export interface Decision extends DecisionFacts {
  reason: string;
  conditions: string[];
  waivers: Waiver[];
  /** The findings that the waivers covered, as they then stood. */
  waived: WaivedFinding[];
}

export interface Comment {
  text: string;
  author: string;
  role: "filer" | "reviewer";
  createdAt: string;
  /** The filing's revision at the time, and how many decisions it had had. */
  revision: number;
  decisionNumber: number;
}

export function decisionStateOf({ decision }: Summary): DecisionState {
  return decision?.staleBecause ? "stale" : (decision?.outcome ?? "none");
}

/** Whether a filing in this state awaits review, once it has a current report. */
export const isUndecided = (state: DecisionState): boolean => state === "none" || state === "stale";

export async function withDecision(services: Services, item: FilingItem, decision: Decision): Promise<FilingItem> {
  const { reason: _reason, conditions: _conditions, waivers: _waivers, waived: _waived, ...facts } = decision;
  const summary = { ...item.summary, decision: { ...facts, number: recordCount(item, "decision") + 1 } };
  return withRecord(services, { ...item, summary }, "decision", decision);
}

function withStaleDecision(item: FilingItem, staleBecause: StaleCause): FilingItem {
  const { summary } = item;
  return { ...item, summary: { ...summary, decision: summary.decision && { ...summary.decision, staleBecause } } };
}

/** The filer's comment on a returned filing is its answer, and puts it back in the queue. */
export async function withComment(services: Services, item: FilingItem, comment: Comment): Promise<FilingItem> {
  const summary = { ...item.summary, commentCount: recordCount(item, "comment") + 1 };
  const after = await withRecord(services, { ...item, summary }, "comment", comment);
  const answers = comment.role === "filer" && decisionStateOf(summary) === "returned";
  return answers ? withStaleDecision(after, "answered") : after;
}

async function whyStale(services: Services, { before, after }: FilingChange): Promise<StaleCause | undefined> {
  const { summary, result, records } = after;
  const { decision } = summary;
  if (!decision || decision.staleBecause || !records?.decision) return undefined;
  if (summary.status === "withdrawn") return "withdrawn";
  if (summary.revision !== decision.revision) return "amended";
  if (!result || result.id === before?.result?.id) return undefined;
  if (result.verdict !== decision.verdict) return "verdict-changed";
  if (decision.outcome !== "approved" || result.verdict === "pass") return undefined;
  const { waived } = await unpack<Decision>(services, records.decision.body);
  const unmet = findingsToWaive(await unpack<Report>(services, result.report));
  return unmet.every((finding) => waived.some((each) => isNoWorse(finding, each))) ? undefined : "finding-changed";
}

/** The change, with the filing's decision marked stale if it no longer holds. Only a new decision undoes that. */
export async function reviewDecision(services: Services, change: FilingChange): Promise<FilingChange> {
  const cause = await whyStale(services, change);
  return cause ? { ...change, after: withStaleDecision(change.after, cause) } : change;
}
