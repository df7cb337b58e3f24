import { setTimeout as sleep } from "node:timers/promises";
import { ROLES } from "../functions/api/http/caller.ts";
import { draw as drawAt } from "../functions/radio/simulation/random.ts";
import type { ImportSummary } from "../functions/store/imports.ts";
import { startService } from "../infra/local/service.ts";
import { Faults } from "./faults.ts";
import { drained, postFile, type Reply, type UploadForm, User } from "./service-user.ts";
import { type Accepted, audit, eventsIn, linkAtSlot } from "./strain-audit.ts";
import { Reviewer } from "./strain-reviewer.ts";
import { inScratchFolder } from "./support.ts";
import { totalsFaults } from "./totals-audit.ts";

export interface Strain {
  clients: number;
  seed: number;
  /** Whether a client that has taken this many steps takes another. */
  goesOn(steps: number, seconds: number): boolean;
  publishEveryMs: number;
}

export interface Outcome {
  requests: number;
  /** Requests that got 503, and were sent again. */
  busy: number;
  publications: number;
  filings: number;
  /** Decisions and comments. */
  recorded: number;
  injected: Faults["counts"];
  /** Empty unless a filing was lost, doubled, stale or left pending, a decision or comment was lost, or a total is wrong. */
  faults: string[];
}

const ORGANISATIONS = 5;
const REVIEWERS = 2;
const ROWS_PER_IMPORT = 5;

function seededRandom(seed: number, stream: number): () => number {
  let index = 0;
  return () => drawAt(seed, stream, index++);
}

/** One filer. Its ids are its own, so it knows exactly what the service must hold of them. */
class Client {
  readonly accepted = new Map<string, Accepted>();
  readonly tally = { requests: 0, busy: 0 };
  private readonly locations = new Map<string, string>();
  private readonly imports: string[] = [];

  constructor(
    readonly user: User,
    private readonly name: string,
    private readonly random: () => number,
  ) {}

  /** Sends a request until the service is no longer too busy for it. */
  private async insist<T>(...request: Parameters<User["send"]>): Promise<Reply<T>> {
    for (;;) {
      const reply = await this.user.send<T>(...request);
      this.tally.requests++;
      if (reply.status < 300) return reply;
      if (reply.status !== 503) throw new Error(`${request[0]} ${request[1]} gave ${JSON.stringify(reply)}`);
      this.tally.busy++;
    }
  }

  /** Half a decibel off every limit that is published. */
  private power(): number {
    return 20.5 + Math.floor(14 * this.random());
  }

  private async submit(id: string): Promise<void> {
    const eirpDbw = this.power();
    const headers = this.random() < 0.5 ? { "idempotency-key": id } : {};
    const { body } = await this.insist<{ location: string }>("POST", "/v1/filings", linkAtSlot(id, eirpDbw), headers);
    this.accepted.set(id, { eirpDbw, revision: 1 });
    this.locations.set(id, body.location);
  }

  private async amend(id: string, location: string, before: Accepted): Promise<void> {
    const eirpDbw = this.power();
    await this.insist("PUT", location, linkAtSlot(id, eirpDbw));
    this.accepted.set(id, { eirpDbw, revision: before.revision + Number(eirpDbw !== before.eirpDbw) });
  }

  private async import(prefix: string): Promise<void> {
    const rows = Array.from({ length: ROWS_PER_IMPORT }, (_, row) => [`${prefix}-${row}`, this.power()] as const);
    const { body } = await this.insist<{ id: string; upload: UploadForm }>("POST", "/v1/imports", {});
    await postFile(body.upload, new Blob([JSON.stringify(rows.map((row) => linkAtSlot(...row)))]));
    for (const [id, eirpDbw] of rows) this.accepted.set(id, { eirpDbw, revision: 1 });
    this.imports.push(`/v1/imports/${body.id}`);
  }

  async step(number: number): Promise<void> {
    const draw = this.random();
    const [id = "", location = ""] = [...this.locations][Math.floor(this.random() * this.locations.size)] ?? [];
    const before = this.accepted.get(id);
    if (draw < 0.05) await this.import(`${this.name}-${number}`);
    else if (!before || draw < 0.6) await this.submit(`${this.name}-${number}`);
    else if (draw < 0.92) await this.amend(id, location, before);
    else {
      await this.insist("DELETE", location);
      this.accepted.delete(id);
      this.locations.delete(id);
    }
  }

  /** An import that used up its deliveries says so, and asks to be started again. */
  async restartFailedImports(): Promise<void> {
    for (const path of this.imports)
      if ((await this.user.get<ImportSummary>(path)).status === "failed") await this.insist("POST", `${path}/start`);
  }
}

/** Clients file, amend, withdraw and import, and reviewers decide, while a limit is published over and over and AWS calls fail. */
export async function strain(dataDir: string, { clients, seed, goesOn, publishEveryMs }: Strain): Promise<Outcome> {
  const faults = new Faults(seededRandom(seed, 0));
  const service = await startService({ dataDir, intercept: () => faults.intercept, retrySeconds: 0 });
  try {
    const regulator = await User.of(service.url, dataDir, ROLES, "regulator");
    const filers = await Promise.all(
      Array.from({ length: clients }, async (_, index) => {
        const user = await User.of(service.url, dataDir, ["filer"], `operator-${index % ORGANISATIONS}`);
        return new Client(user, `client-${index}`, seededRandom(seed, 1 + index));
      }),
    );
    const reviewers = await Promise.all(
      Array.from({ length: REVIEWERS }, async (_, index) => {
        const name = `desk-${index}`;
        return new Reviewer(await User.of(service.url, dataDir, ["reviewer"], name), name);
      }),
    );
    faults.active = true;
    const startMs = Date.now();
    let publications = 0;
    const publishing = async (): Promise<void> => {
      for (let turn = 0; faults.active; turn++) {
        if ((await regulator.publishLimit(12 + ((7 * turn) % 11))).status === 200) publications++;
        await sleep(publishEveryMs);
      }
    };
    const filing = Promise.all(
      filers.map(async (client) => {
        for (let steps = 0; goesOn(steps, (Date.now() - startMs) / 1000); steps++) await client.step(steps);
      }),
    ).finally(() => {
      faults.active = false;
    });
    const reviewing = reviewers.map(async (reviewer) => {
      // It goes on for a moment once the faults have stopped, so that even a short run has something decided.
      for (let steps = 0; faults.active || (reviewer.recorded.length === 0 && steps < 100); steps++)
        await reviewer.step(steps);
    });
    await Promise.all([filing, publishing(), ...reviewing]);

    // One sweep stands for the one that would come by itself, once the work had stood still for long enough.
    await drained(service.account);
    for (const client of filers) await client.restartFailedImports();
    await service.sweep({ idleSeconds: 0 });
    await drained(service.account);

    const accepted = new Map(filers.flatMap((client) => [...client.accepted]));
    const total = (name: keyof Client["tally"]): number => filers.reduce((sum, { tally }) => sum + tally[name], 0);
    const unfinished = (await regulator.isRechecked()) ? [] : ["The last recheck is not done"];
    const readers = [regulator, ...filers.slice(0, ORGANISATIONS).map(({ user }) => user)];
    const inOffice: string[] = [];
    for (const reader of readers) inOffice.push(...(await totalsFaults(reader)));
    for (const reviewer of reviewers) inOffice.push(...(await reviewer.faults(eventsIn(dataDir))));
    return {
      requests: total("requests"),
      busy: total("busy"),
      publications,
      filings: accepted.size,
      recorded: reviewers.reduce((sum, { recorded }) => sum + recorded.length, 0),
      injected: faults.counts,
      faults: [...unfinished, ...(await audit(regulator, dataDir, accepted)), ...inOffice],
    };
  } finally {
    await service.close();
  }
}

export async function run(): Promise<void> {
  await inScratchFolder(async (folder) => {
    const load: Strain = { clients: 50, seed: 1249, goesOn: (_, seconds) => seconds < 60, publishEveryMs: 3000 };
    const { requests, busy, publications, filings, recorded, injected, faults } = await strain(folder, load);
    const calls = Object.entries(injected).map(([kind, count]) => `${count} ${kind}`);
    console.log(
      `Strain, 50 clients for 60 s: ${requests} requests (${busy} got 503), ${publications} publications; calls: ${calls.join(", ")}`,
    );
    console.log(
      `Strain, of ${filings} filings on record and ${recorded} decisions and comments: ${faults.length} lost, doubled, stale, pending or miscounted`,
    );
    if (faults.length > 0) throw new Error(faults.slice(0, 20).join("\n"));
  });
}
