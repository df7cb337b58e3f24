import { mapConcurrently } from "../functions/store/batches.ts";
import type { User } from "./service-user.ts";
import type { LoggedEvent } from "./strain-audit.ts";

interface Listed {
  key: string;
  id: string;
  etag: string;
  revision: number;
  verdict: string | null;
  decision: { stale: boolean; revision: number; verdict: string } | null;
}

/** Decides and comments on what awaits review, and reads the totals, while everything else goes on. */
export class Reviewer {
  /** What the service said that it had recorded. */
  readonly recorded: { key: string; list: "decisions" | "comments"; text: string }[] = [];

  constructor(
    private readonly user: User,
    private readonly name: string,
  ) {}

  /** A refusal, or a busy service, is no fault: it only means that nothing was promised. */
  async step(number: number): Promise<void> {
    const { user } = this;
    const text = `${this.name} ${number}`;
    await user.send("GET", "/v1/summary");
    const { body } = await user.send<{ items?: Listed[] }>("GET", "/v1/filings?decision=awaiting&limit=4");
    const [first, ...rest] = body.items ?? [];
    if (!first) return;
    const { key, etag } = first;
    const returned = { outcome: "returned", reason: text };
    if ((await user.send("POST", `/v1/filings/${key}/decisions`, returned, { "if-match": etag })).status === 201)
      this.recorded.push({ key, list: "decisions", text });
    if ((await user.send("POST", `/v1/filings/${key}/comments`, { text })).status === 201)
      this.recorded.push({ key, list: "comments", text });
    if (rest.length === 0) return;
    const batch = {
      outcome: "approved",
      reason: text,
      filings: rest.map((each) => ({ key: each.key, etag: each.etag })),
    };
    const answer = await user.send<{ results?: { key: string; status: number }[] }>("POST", "/v1/decisions", batch);
    for (const each of answer.body.results ?? [])
      if (each.status === 201) this.recorded.push({ key: each.key, list: "decisions", text });
  }

  /** Each of its decisions and comments must be listed once and announced, and no decision may outlive what it saw. */
  async faults(events: readonly LoggedEvent[]): Promise<string[]> {
    const textOf = (each: { reason?: string; text?: string }): string | undefined => each.reason ?? each.text;
    const lost = await mapConcurrently(this.recorded, async ({ key, list, text }) => {
      const listed = (await this.user.all<object>(`/v1/filings/${key}/${list}`)).filter(
        (each) => textOf(each) === text,
      );
      const type = list === "decisions" ? "Decision made" : "Comment added";
      const isAnnounced = events.some(
        (event) => event["detail-type"] === type && event.detail.key === key && textOf(event.detail) === text,
      );
      return listed.length === 1 && isAnnounced
        ? []
        : [`"${text}" is in the ${list} of ${key} ${listed.length} times, announced: ${isAnnounced}`];
    });
    const outlived = (await this.user.all<Listed>("/v1/filings")).filter(
      ({ decision, revision, verdict }) =>
        decision && !decision.stale && (decision.revision !== revision || decision.verdict !== verdict),
    );
    return [...lost.flat(), ...outlived.map(({ id }) => `${id} has a decision that should be stale`)];
  }
}
