import { readFileSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "../functions/engine/model/lists.ts";
import { mapConcurrently } from "../functions/store/batches.ts";
import type { VerdictEvent } from "../functions/store/outbox.ts";
import type { User } from "./service-user.ts";

/** What a client was told that the service holds. */
export interface Accepted {
  eirpDbw: number;
  revision: number;
}

interface Listed {
  key: string;
  id: string;
  revision: number;
  status: string;
  verdict: string | null;
  marginDb: number | null;
}

/** It points straight at a relay satellite's slot with 10 MHz, so its density there is 10 dB below its e.i.r.p. */
export function linkAtSlot(id: string, eirpDbw: number): Record<string, unknown> {
  const site = { latitudeDeg: 45, longitudeDeg: 10, antennaAltitudeM: 100, azimuthDeg: 257.1028, elevationDeg: 4.22 };
  return { kind: "fixed-station", id, ...site, frequencyMHz: 26_000, bandwidthMHz: 10, antennaGainDbi: 40, eirpDbw };
}

export interface LoggedEvent {
  "detail-type": string;
  detail: VerdictEvent & { reason?: string; text?: string };
}

export function eventsIn(dataDir: string): LoggedEvent[] {
  const lines = readFileSync(join(dataDir, "events.jsonl"), "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

function eventsByKey(dataDir: string): Map<string, VerdictEvent[]> {
  const verdicts = eventsIn(dataDir).filter((event) => event["detail-type"] === "Verdict changed");
  return groupBy(
    verdicts.map(({ detail }) => detail),
    ({ key }) => key,
  );
}

function faultOf(item: Listed, accepted: Accepted | undefined, limit: number): string | undefined {
  if (!accepted) return "is listed, but was withdrawn or never accepted";
  if (item.revision !== accepted.revision) return `is at revision ${item.revision}, not ${accepted.revision}`;
  if (item.status !== "checked") return `was left ${item.status}`;
  const marginDb = limit - (accepted.eirpDbw - 10);
  const isRight =
    item.verdict === (marginDb < 0 ? "fail" : "pass") && Math.abs(Number(item.marginDb) - marginDb) < 0.05;
  return isRight ? undefined : `is stale: ${item.verdict} by ${item.marginDb} dB, not ${marginDb} dB`;
}

/** The history must have no gap or repeat, and each entry that was news must have one event and no other any. */
async function historyFaultOf(reviewer: User, key: string, events: VerdictEvent[]): Promise<string | undefined> {
  const entries = await reviewer.all<{ number: number; revision: number; verdict: string }>(
    `/v1/filings/${key}/reports`,
  );
  if (entries.some(({ number }, index) => number !== entries.length - index)) return "has a broken history";
  const news = entries
    .filter(
      ({ revision, verdict }, at) => revision !== entries[at + 1]?.revision || verdict !== entries[at + 1]?.verdict,
    )
    .map(({ number, verdict }) => `${number} ${verdict}`);
  const sent = new Map(events.map(({ eventId, reportNumber, verdict }) => [eventId, `${reportNumber} ${verdict}`]));
  const [due, announced] = [news.sort().join(), [...sent.values()].sort().join()];
  return due === announced ? undefined : `announced [${announced}], not [${due}]`;
}

/** Every way in which what the service holds differs from what it accepted. */
export async function audit(
  reviewer: User,
  dataDir: string,
  accepted: ReadonlyMap<string, Accepted>,
): Promise<string[]> {
  const rule = await reviewer.get<{ provisions: [{ check: { limit: number } }] }>("/v1/rules/F.1249-5");
  const listed = await reviewer.all<Listed>("/v1/filings");
  const ids = new Set(listed.map(({ id }) => id));
  const events = eventsByKey(dataDir);
  const faults = await mapConcurrently(listed, async (item) => {
    const fault =
      faultOf(item, accepted.get(item.id), rule.provisions[0].check.limit) ??
      (await historyFaultOf(reviewer, item.key, events.get(item.key) ?? []));
    return fault ? [`${item.id} ${fault}`] : [];
  });
  return [
    ...[...accepted.keys()].filter((id) => !ids.has(id)).map((id) => `${id} is lost`),
    ...(ids.size < listed.length ? [`${listed.length - ids.size} are listed twice`] : []),
    ...faults.flat(),
  ];
}
