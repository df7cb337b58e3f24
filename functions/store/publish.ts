import { digestOf } from "../engine/model/documents/digest.ts";
import type { RuleDocument } from "../engine/model/documents/document.ts";
import { ENGINE_VERSION } from "../engine/model/version.ts";
import type { ProtectedReceiver } from "../engine/protection/common/receiver.ts";
import { changedScopes, receiverScopes, type Scope, throughReceivers } from "../engine/rules/changes.ts";
import { type RuleSet, unusableIds } from "../engine/rules/rule-set.ts";
import { reachOf } from "../engine/rules/usable.ts";
import { SHARDS } from "./keys.ts";
import type { CurrentRules, Head, Manifest, Publication, ReceiverEntry } from "./rule-store.ts";
import { type Services, sendOrLeave } from "./services.ts";
import { withTerrainChange } from "./terrain-changes.ts";

export interface Release extends Pick<Publication, "publishedBy" | "reason" | "restores" | "withdrawn"> {
  /** The whole set as it will be, on the day of the publication. */
  ruleSet: RuleSet;
  /** The documents in it that are new or changed. */
  documents: readonly RuleDocument[];
  scopes: readonly Scope[];
  /** Whether they come from the package, not from an editor. */
  shipped?: boolean;
}

type Note = Pick<Publication, "publishedBy" | "reason">;

function withChanges(before: Manifest | undefined, changes: Manifest["changes"]): Manifest["changes"] {
  const all = [...(before?.changes ?? []), ...changes];
  return [...new Map(all.map((change) => [JSON.stringify([change.kind, change.bandsMHz]), change])).values()];
}

async function moveHead(
  services: Services,
  from: Head | undefined,
  publication: Publication,
  manifest: Manifest,
  values: readonly object[],
): Promise<boolean> {
  if (!(await services.rules.advance(from, publication, manifest, values))) return false;
  await sendOrLeave(
    services,
    "recheck",
    SHARDS.map((shard) => ({ shard })),
  );
  return true;
}

/** Where reports were made with a document that cannot now be used, or without one that can. */
function scopesOfUsability(before: CurrentRules | undefined, unusable: readonly string[]): Scope[] {
  const onRecord = before?.manifest.unusable ?? [];
  return [...(before?.documents.values() ?? [])]
    .filter(({ id }) => onRecord.includes(id) !== unusable.includes(id))
    .flatMap(reachOf);
}

/** Makes a set current and starts the recheck. Gives nothing, and changes nothing, if the head has moved meanwhile. */
export async function publish(
  services: Services,
  before: CurrentRules | undefined,
  { ruleSet, documents, scopes, shipped, ...record }: Release,
): Promise<Publication | undefined> {
  const number = (before?.head.publication.number ?? 0) + 1;
  const digests = documents.map((document) => ({ id: document.id, digest: digestOf(document) }));
  const byId = Object.fromEntries(digests.map(({ id, digest }) => [id, digest]));
  const kept = (all: Record<string, string> = {}): Record<string, string> =>
    Object.fromEntries(Object.entries(all).filter(([id]) => !record.withdrawn?.includes(id)));
  const unusable = unusableIds(ruleSet);
  const manifest: Manifest = {
    ...before?.manifest,
    documents: { ...kept(before?.manifest.documents), ...byId },
    shipped: { ...kept(before?.manifest.shipped), ...(shipped && byId) },
    engineVersion: ENGINE_VERSION,
    day: ruleSet.day,
    unusable: unusable.length > 0 ? unusable : undefined,
    changes: withChanges(
      before?.manifest,
      [...scopes, ...scopesOfUsability(before, unusable)].map((scope) => ({ ...scope, publication: number })),
    ),
  };
  const publication = {
    number,
    ruleSetDigest: ruleSet.digest,
    documents: digests,
    publishedAt: new Date().toISOString(),
    ...record,
  };
  if (!(await moveHead(services, before?.head, publication, manifest, documents))) return undefined;
  services.log("info", "Rules were published.", { publication });
  services.count("RulesPublished");
  return publication;
}

/** Where reports may differ between two sets. `edited` are the documents, old and new, that differ between them. */
export function scopesOfChange(
  { ruleSet: before, manifest }: CurrentRules,
  after: RuleSet,
  edited: readonly (RuleDocument | undefined)[] = [],
): Scope[] {
  const turned = [...after.documents.values()].filter(({ id }) => before.inForce.has(id) !== after.inForce.has(id));
  return throughReceivers(changedScopes(before, after), [...edited, ...turned], manifest.receivers);
}

/** Records that documents have come into force or lapsed, since the day has come. */
export function publishDay(
  services: Services,
  before: CurrentRules,
  ruleSet: RuleSet,
): Promise<Publication | undefined> {
  const sentence = (one: RuleSet, other: RuleSet, state: string): string[] => {
    const ids = [...one.inForce].filter((id) => !other.inForce.has(id)).sort();
    return ids.length > 0 ? [`${state}: ${ids.join(", ")}.`] : [];
  };
  const reason = [
    `The rules as of ${ruleSet.day}.`,
    ...sentence(ruleSet, before.ruleSet, "Now in force"),
    ...sentence(before.ruleSet, ruleSet, "Not in force"),
  ].join(" ");
  const scopes = scopesOfChange(before, ruleSet);
  return publish(services, before, { ruleSet, documents: [], scopes, publishedBy: "calendar", reason });
}

function entryOf(receiver: ProtectedReceiver, publication: number, updatedAt: string): ReceiverEntry {
  const { id, receiverType, frequencyMHz, bandwidthMHz, latitudeDeg, longitudeDeg } = receiver;
  const digest = digestOf(receiver);
  return { id, digest, receiverType, frequencyMHz, bandwidthMHz, latitudeDeg, longitudeDeg, publication, updatedAt };
}

/** Adds or changes a receiver, or with none removes it, in the same way. Gives the new manifest. */
export async function publishReceiver(
  services: Services,
  { head, manifest: before }: { head: Head; manifest: Manifest },
  id: string,
  receiver: ProtectedReceiver | undefined,
  note: Note,
): Promise<Manifest | undefined> {
  const number = head.publication.number + 1;
  const publishedAt = new Date().toISOString();
  const added = receiver ? [entryOf(receiver, number, publishedAt)] : [];
  const { receivers = [] } = before;
  const scopes = [...receivers.filter((each) => each.id === id), ...added].flatMap(receiverScopes);
  const manifest: Manifest = {
    ...before,
    changes: withChanges(
      before,
      scopes.map((scope) => ({ ...scope, publication: number, byReceiver: true })),
    ),
    receivers: [...receivers.filter((each) => each.id !== id), ...added].sort((a, b) => (a.id < b.id ? -1 : 1)),
  };
  const publication = {
    number,
    ruleSetDigest: head.publication.ruleSetDigest,
    documents: [],
    receivers: [{ id, digest: added[0]?.digest ?? null }],
    publishedAt,
    ...note,
  };
  if (!(await moveHead(services, head, publication, manifest, receiver ? [receiver] : []))) return undefined;
  services.log("info", "A protected receiver was changed.", { publication });
  return manifest;
}

interface TerrainRelease {
  /** Absent if there are no files. */
  catalogue: object | undefined;
  /** Absent for a change everywhere. */
  squares: readonly string[] | undefined;
  summary: Publication["terrain"];
}

/** Makes a catalogue of the terrain current in the same way. */
export async function publishTerrain(
  services: Services,
  { head, manifest: before }: { head: Head; manifest: Manifest },
  { catalogue, squares, summary }: TerrainRelease,
): Promise<Publication | undefined> {
  const number = head.publication.number + 1;
  const terrain = withTerrainChange(before.terrain, catalogue && digestOf(catalogue), squares, number);
  const publication = {
    number,
    ruleSetDigest: head.publication.ruleSetDigest,
    documents: [],
    terrain: summary,
    publishedAt: new Date().toISOString(),
    publishedBy: "sweep",
    reason: "The terrain tiles or climate maps changed.",
  };
  if (!(await moveHead(services, head, publication, { ...before, terrain }, catalogue ? [catalogue] : [])))
    return undefined;
  services.log("info", "The terrain was changed.", { publication });
  return publication;
}
