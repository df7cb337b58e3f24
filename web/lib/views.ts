import type { RuleDocument } from "../../functions/engine/model/documents/document.ts";
import type { ReceiverType } from "../../functions/engine/model/documents/receiver-types.ts";
import type { FilingKind, KINDS } from "../../functions/engine/model/filings/filing.ts";
import type { Gaps } from "../../functions/engine/model/gaps.ts";
import type { Force, Report, Upcoming } from "../../functions/engine/model/report.ts";
import type { Band } from "../../functions/engine/model/schema/fields.ts";
import type { Problem } from "../../functions/engine/model/schema/problem.ts";
import type { Verdict } from "../../functions/engine/model/verdict.ts";
import type { StudyResult } from "../../functions/engine/studies/result.ts";
import type { Layout } from "../../functions/intake/core/items.ts";
import type { CommonCause } from "../../functions/intake/refusal-tally.ts";
import type { Annex } from "../../functions/report/annex/schema.ts";
import type { Figure } from "../../functions/report/charts/figure.ts";
import type {
  DecisionFacts,
  DecisionState,
  StaleCause,
  Comment as StoredComment,
  Decision as StoredDecision,
} from "../../functions/store/decisions.ts";
import type { FilingStatus } from "../../functions/store/filing-item.ts";
import type { RecentFlip } from "../../functions/store/flips.ts";
import type { ImportSummary } from "../../functions/store/imports.ts";
import type { Publication } from "../../functions/store/rule-store.ts";
import type { StudySummary as Study } from "../../functions/store/studies.ts";

// What the console reads of the API's answers.

export type { Flip } from "../../functions/store/flips.ts";
export type { Publication, Study };

export type Fields = Record<string, unknown>;

export interface Illustrated {
  report: Report;
  figures: Figure[];
  annex?: Annex;
}

export interface ListedFiling {
  key: string;
  id: string;
  organisation: string;
  kind: string;
  frequencyMHz: number;
  bandwidthMHz: number | null;
  latitudeDeg: number | null;
  longitudeDeg: number | null;
  azimuthDeg: number | null;
  farEndLatitudeDeg: number | null;
  farEndLongitudeDeg: number | null;
  revision: number;
  etag: string;
  status: FilingStatus | "withdrawn";
  verdict: Verdict | null;
  marginDb: number | null;
  rule: string | null;
  clause: string | null;
  upcoming: Upcoming | null;
  warningCount: number;
  decision: ListedDecision | null;
  awaitingReview: boolean;
  commentCount: number;
  updatedAt: string;
}

export interface ListedDecision extends DecisionFacts {
  number: number;
  stale: boolean;
  staleBecause: StaleCause | null;
}

export type Decision = ListedDecision & Pick<StoredDecision, "reason" | "conditions" | "waivers">;
export type Comment = StoredComment & { number: number };

export type VerdictCounts = Record<Verdict, number>;

export interface Summary {
  status: "current" | "updating";
  total: number;
  withdrawn: number;
  byStatus: Record<FilingStatus, number>;
  byVerdict: VerdictCounts;
  byDecision: Record<DecisionState, number>;
  byBand: { ruleBand: string; bandMHz: Band | null; total: number; byVerdict: VerdictCounts }[];
  awaitingReview: { total: number; stale: number; byVerdict: VerdictCounts };
  overdrawnBudgets: { receiverId: string; filingCount: number }[];
  recentFlips: RecentFlip[];
}

export interface StoredFiling extends ListedFiling {
  decision: Decision | null;
  filing: Fields;
  report: Report | null;
}

export interface HistoryEntry {
  number: number;
  revision: number;
  checkedAt: string;
  verdict: Verdict;
  previousVerdict: Verdict | null;
  cause: string;
  publication: Publication | null;
  filing: Fields;
  report: Report;
}

export interface Import extends ImportSummary {
  options: Fields;
  layout?: Layout;
  gaps?: Gaps;
  commonCauses?: CommonCause[];
  sample?: { row: number; filing: Fields; assumptions: string[]; warnings: Problem[] }[];
  resultsUrl?: string;
}

export interface ListedRule extends Pick<RuleDocument, "id" | "title" | "status" | "effectiveFrom" | "effectiveUntil"> {
  inForce: boolean;
  provisions: { clause: string; summary: string; kind: string; force: Force; bandsMHz: Band[] }[];
  receiverTypes?: ReceiverType[];
  /** Why this release cannot apply it, if it cannot. */
  problems?: Problem[];
}

export interface RuleList {
  ruleSetDigest: string;
  items: ListedRule[];
}

export interface ListedReceiver {
  id: string;
  location: string;
  receiverType: string;
  frequencyMHz: number;
  bandwidthMHz: number;
  latitudeDeg: number | null;
  longitudeDeg: number | null;
}

export interface StoredReceiver extends ListedReceiver {
  receiver: Fields;
}

export interface StoredStudy extends Study {
  study: Fields;
  result: StudyResult | null;
  figures: Figure[];
}

/** The engine's own declarations, repeated so that the page does not load its schemas. The compiler holds them equal. */
const PLANNING: { [K in FilingKind]: (typeof KINDS)[K]["supports"]["planning"] } = {
  "fixed-station": true,
  "space-station": false,
  "earth-station": false,
  "interference-assessment": false,
  "mobile-system": false,
  "short-range-device": false,
};

export function canPlan(kind: unknown): boolean {
  return PLANNING[kind as FilingKind] === true;
}
