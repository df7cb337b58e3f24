import type { Tuning } from "../engine/model/bands.ts";
import { digestOf } from "../engine/model/documents/digest.ts";
import type { RuleDocument } from "../engine/model/documents/document.ts";
import { compareWithEngine } from "../engine/model/version.ts";
import { judgeAlike, onDay } from "../engine/rules/calendar.ts";
import type { Scope } from "../engine/rules/changes.ts";
import { compileRuleSet, type RuleSet } from "../engine/rules/rule-set.ts";
import { BusyError, untilSettled } from "./batches.ts";
import { type Key, sortable } from "./keys.ts";
import { type Packed, pack, unpack } from "./packed.ts";
import type { Services } from "./services.ts";
import type { Page } from "./shard-merge.ts";
import type { Item } from "./table.ts";
import type { TerrainState } from "./terrain-changes.ts";

/** One move of the head: who made it, when and why. */
export interface Publication {
  number: number;
  ruleSetDigest: string;
  /** The documents that it added or changed. */
  documents: { id: string; digest: string }[];
  publishedBy: string;
  publishedAt: string;
  reason: string | null;
  /** For a roll-back, the publication whose revision of the document came back. */
  restores?: number;
  /** Documents that a newer release had shipped, and that this one could not compile. */
  withdrawn?: string[];
  /** The protected receivers that it added, changed or, with a null digest, removed. */
  receivers?: { id: string; digest: string | null }[];
  /** For a change to the tiles or climate maps: how many files differ, and why some of them cannot be used. */
  terrain?: { changedFiles: number; unusedFiles: string[] };
}

/** What a list shows of a protected receiver, and all that is needed to tell which filings it touches. */
export interface ReceiverEntry extends Tuning {
  id: string;
  digest: string;
  receiverType: string;
  latitudeDeg?: number;
  longitudeDeg?: number;
  publication: number;
  updatedAt: string;
}

export interface Manifest {
  /** Each document's digest, by id. */
  documents: Record<string, string>;
  /** The digests that deployments last loaded. A document that differs from its entry here is an editor's. */
  shipped: Record<string, string>;
  /** Every scope that a publication has changed, with the last one to do so. It tells a stale report at a glance. */
  changes: (Scope & { publication: number; byReceiver?: true })[];
  /** In order of id. */
  receivers?: ReceiverEntry[];
  terrain?: TerrainState;
  /** The engine that last published documents, and the ids of those in the set that it could not use. */
  engineVersion?: string;
  unusable?: string[];
  /** The day of the last publication of rules. `changes` covers every document that had come into force or lapsed by then. */
  day?: string;
}

export interface Head extends Item {
  publication: Publication;
  manifest: string;
}

export interface CurrentRules {
  head: Head;
  manifest: Manifest;
  ruleSet: RuleSet;
  /** By id, as they were published. The rule set may hold less of an unusable one. */
  documents: ReadonlyMap<string, RuleDocument>;
}

interface ValueItem extends Item {
  value: Packed;
}

const HEAD: Key = { pk: "RULES", sk: "HEAD" };
const LOG = "PUBLICATIONS";
const valueKey = (digest: string): Key => ({ pk: `VALUE#${digest}`, sk: "VALUE" });

/** Validation is slow, and a set that this engine or an older one has validated needs none. Nothing if it does. */
function compileValidated(manifest: Manifest, documents: readonly RuleDocument[]): RuleSet | undefined {
  if (manifest.unusable || compareWithEngine(manifest.engineVersion ?? "0") > 0) return undefined;
  try {
    return compileRuleSet(documents, undefined, ({ id }) => manifest.documents[id]);
  } catch {
    return undefined;
  }
}

/** Documents and manifests are stored by digest and never change. One head item names the current manifest. */
export class RuleStore {
  private compiled?: { manifest: string; rules: Promise<Omit<CurrentRules, "head">> };

  /** `publishDay` records that the rules on record have given way to `ruleSet`, with no change of documents. */
  constructor(
    private readonly store: Pick<Services, "table" | "objects" | "clock">,
    private readonly publishDay: (onRecord: CurrentRules, ruleSet: RuleSet) => Promise<unknown>,
  ) {}

  head(): Promise<Head | undefined> {
    return this.store.table.get<Head>(HEAD);
  }

  /**
   * The rules that bind today. The first caller to find that a document has come into force, or lapsed, publishes that. So
   * a date makes reports stale and starts a recheck just as an editor's change does, and nothing is served in between.
   */
  current(): Promise<CurrentRules> {
    return untilSettled("bringing dated rules into force", async () => {
      const onRecord = await this.onRecord();
      // Another function's clock may be ahead of this one's, and a day is never taken back.
      const day = [this.store.clock.today(), onRecord.manifest.day ?? ""].sort()[1] as string;
      const ruleSet = onDay(onRecord.ruleSet, day);
      if (judgeAlike(onRecord.ruleSet, ruleSet)) return { ...onRecord, ruleSet };
      await this.publishDay(onRecord, ruleSet);
      return undefined;
    });
  }

  /** Reads the head every time, and compiles only a set that is new to this function. */
  private async onRecord(): Promise<CurrentRules> {
    const head = await this.head();
    if (!head) throw new BusyError("The rules have not been loaded yet.");
    if (this.compiled?.manifest !== head.manifest)
      this.compiled = { manifest: head.manifest, rules: this.compile(head) };
    try {
      return { head, ...(await this.compiled.rules) };
    } catch (error) {
      this.compiled = undefined;
      throw error;
    }
  }

  /** The rules of any manifest on its own day, as far as this engine can use them. */
  async compile(head: Pick<Head, "manifest">): Promise<Omit<CurrentRules, "head">> {
    const [manifest] = (await this.values([head.manifest])) as [Manifest];
    const documents = await this.values<RuleDocument>(
      Object.keys(manifest.documents)
        .sort()
        .map((id) => manifest.documents[id] as string),
    );
    const undated =
      compileValidated(manifest, documents) ?? (await import("../engine/rules/usable.ts")).compileUsable(documents);
    const ruleSet = manifest.day ? onDay(undated, manifest.day) : undated;
    return { manifest, ruleSet, documents: new Map(documents.map((document) => [document.id, document])) };
  }

  async value<T>(digest: string): Promise<T | undefined> {
    const item = await this.store.table.get<ValueItem>(valueKey(digest));
    return item && unpack<T>(this.store, item.value);
  }

  async values<T>(digests: readonly string[]): Promise<T[]> {
    const items = await this.store.table.getMany<ValueItem>(digests.map(valueKey));
    return Promise.all(
      items.map((item, index) => {
        if (!item) throw new Error(`The stored value ${digests[index]} is missing.`);
        return unpack<T>(this.store, item.value);
      }),
    );
  }

  /** Stores the documents or receivers, and moves the head. Nothing shows if another publisher moved it first. */
  async advance(
    from: Head | undefined,
    publication: Publication,
    manifest: Manifest,
    documents: readonly object[],
  ): Promise<boolean> {
    const values = await Promise.all(
      [manifest, ...documents].map(async (value) => ({
        ...valueKey(digestOf(value)),
        value: await pack(this.store, value),
      })),
    );
    // The head is the record of its own publication, and joins the log before it is replaced: no crash parts the two.
    const logged = from ? [{ ...from, pk: LOG, sk: sortable(from.publication.number) }] : [];
    await this.store.table.putMany<Item>([...values, ...logged]);
    return (await this.store.table.replace(from, { ...HEAD, publication, manifest: digestOf(manifest) })) !== undefined;
  }

  async publication(number: number): Promise<Publication | undefined> {
    const head = await this.head();
    if (head?.publication.number === number) return head.publication;
    return (await this.store.table.get<Head>({ pk: LOG, sk: sortable(number) }))?.publication;
  }

  /** Newest first; with `ruleId`, only those that changed that document. */
  async publications({
    limit,
    after,
    ruleId,
  }: {
    limit: number;
    after?: string;
    ruleId?: string;
  }): Promise<Page<Publication>> {
    const head = await this.head();
    if (!head) return { items: [] };
    const wanted = ({ number, documents }: Publication): boolean =>
      (after === undefined || sortable(number) < after) &&
      (ruleId === undefined || documents.some(({ id }) => id === ruleId));
    const items = [head.publication].filter(wanted);
    const range = [sortable(0), sortable(head.publication.number - 1)] as const;
    for await (const page of this.store.table.pages<Head>({ pk: LOG, range, descending: true, limit: 200 })) {
      items.push(...page.map(({ publication }) => publication).filter(wanted));
      if (items.length > limit) return { items: items.slice(0, limit), after: sortable(items[limit - 1]?.number ?? 0) };
    }
    return { items };
  }
}
