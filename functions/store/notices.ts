import type { Comment, Decision, StaleCause } from "./decisions.ts";
import type { FilingChange } from "./filings.ts";
import { unpack } from "./packed.ts";
import { findRecord, latestRecord, type RecordKind } from "./records.ts";
import type { Services } from "./services.ts";

/** An event about a decision or a comment. */
export interface Notice {
  type: "Decision made" | "Decision stale" | "Comment added";
  /** What must be on record for the event to be true. */
  record: { kind: RecordKind; id: string; staleBecause?: StaleCause };
  detail: { eventId: string; key: string; number: number } & Record<string, unknown>;
}

export async function noticesFor(services: Services, { before, after }: FilingChange): Promise<Notice[]> {
  const about = { key: after.sk, filingId: after.summary.id, organisation: after.summary.organisation };
  const notices: Notice[] = [];

  const comment = latestRecord(after, "comment");
  if (comment && comment.id !== before?.records?.comment?.id) {
    const { id, number, body } = comment;
    const detail = { eventId: id, ...about, number, ...(await unpack<Comment>(services, body)) };
    notices.push({ type: "Comment added", record: { kind: "comment", id }, detail });
  }

  const [was, decision] = [latestRecord(before, "decision"), latestRecord(after, "decision")];
  if (!decision) return notices;
  const { id, body, staleBecause } = decision;
  const facts = { ...about, ...after.summary.decision, number: decision.number };
  if (id !== was?.id) {
    // Conditions and waivers could outgrow an event, so they are left to the API.
    const { reason } = await unpack<Decision>(services, body);
    notices.push({
      type: "Decision made",
      record: { kind: "decision", id },
      detail: { eventId: id, ...facts, reason },
    });
  } else if (staleBecause && !was.staleBecause) {
    const detail = { eventId: `${id}-stale`, ...facts };
    notices.push({ type: "Decision stale", record: { kind: "decision", id, staleBecause }, detail });
  }
  return notices;
}

export async function isOnRecord({ table }: Services, { record, detail }: Notice): Promise<boolean> {
  const stored = await findRecord(table, detail.key, record.kind, detail.number);
  return stored?.id === record.id && (!record.staleBecause || record.staleBecause === stored.staleBecause);
}
