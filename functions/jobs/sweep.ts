import { pendingSince } from "../store/filing-list.ts";
import { queueChecks } from "../store/filings.ts";
import { abandonedOutboxes, closeOutbox } from "../store/outbox.ts";
import { unfinishedShards } from "../store/recheck-progress.ts";
import type { Services } from "../store/services.ts";
import { QUEUE_NAMES, type QueueName } from "../store/settings.ts";
import { resumeSettlements } from "../store/settlements.ts";
import { queueCounts } from "./count.ts";
import { Deadline, type Invocation } from "./deadline.ts";
import { resumeImports } from "./import-resume.ts";
import { loadTerrain } from "./load-terrain.ts";
import { resumeStudies } from "./study-resume.ts";

/** Longer than any function may run, so that work which is still going on is left alone. */
const IDLE_SECONDS = 660;

export interface SweepEvent {
  /** Work that has not moved for this long is taken up again. */
  idleSeconds?: number;
  /** Take it up even if its queue has a backlog: for when the queues are known to have lost their messages. */
  despiteBacklog?: boolean;
}

/** A chore yields after each piece of its work, which is where it can be stopped. The next sweep finds the rest. */
type Chore = (services: Services, idleSince: string) => AsyncIterable<void>;

async function* requeueFilings(services: Services, idleSince: string): AsyncGenerator<void> {
  for await (const page of pendingSince(services.table, idleSince)) {
    await queueChecks(services, page);
    if (page.length > 0) services.count("FilingsRequeued", page.length);
    yield;
  }
}

async function* resumeRechecks(services: Services, idleSince: string): AsyncGenerator<void> {
  const head = await services.rules.head();
  const unfinished = await unfinishedShards(services.table, head?.publication.number ?? 0);
  yield await services.send(
    "recheck",
    unfinished.filter(({ updatedAt = "" }) => updatedAt < idleSince).map(({ shard }) => ({ shard })),
  );
}

async function* sendLostEvents(services: Services, idleSince: string): AsyncGenerator<void> {
  for await (const outbox of abandonedOutboxes(services, idleSince)) yield await closeOutbox(services, outbox);
}

/** Reading the rules brings into force those whose day has come. It also keeps the alarm raised while any is unusable. */
async function reviewRules(services: Services): Promise<void> {
  if (!(await services.rules.head())) return;
  const { ruleSet } = await services.rules.current();
  if (!ruleSet.unusable) return;
  const problems = [...ruleSet.unusable.values()].map(([first]) => first);
  services.log("error", "Some rule documents cannot be applied, so the filings in their bands are incomplete.", {
    problems,
  });
  services.count("RulesUnusable", problems.length);
}

const CHORES_BY_QUEUE: Record<QueueName, Chore[]> = {
  check: [requeueFilings],
  recheck: [resumeRechecks, resumeSettlements, queueCounts],
  import: [resumeImports],
  study: [resumeStudies],
};

/** The `sweep` function: takes up whatever a crash left undone, and publishes any change of terrain. */
export function sweepHandler(services: Services): (event?: SweepEvent, invocation?: Invocation) => Promise<void> {
  return async (event, invocation) => {
    const deadline = new Deadline(services, invocation);
    const idleSince = new Date(Date.now() - (event?.idleSeconds ?? IDLE_SECONDS) * 1000).toISOString();
    const run = async (chore: Chore): Promise<void> => {
      for await (const _ of chore(services, idleSince)) if (deadline.workLeftMs() <= 0) return;
    };
    // Behind a backlog, work that stands still is most likely waiting its turn, and queuing it again would multiply it.
    const sweepQueue = async (queue: QueueName): Promise<void> => {
      const waiting = event?.despiteBacklog ? 0 : await services.waiting(queue);
      if (waiting > 0) services.log("info", "A queue has a backlog, so nothing was added to it.", { queue, waiting });
      else for (const chore of CHORES_BY_QUEUE[queue]) await run(chore);
    };
    const outcomes = await Promise.allSettled([
      ...QUEUE_NAMES.map(sweepQueue),
      run(sendLostEvents),
      reviewRules(services),
      loadTerrain(services, deadline),
    ]);
    const failure = outcomes.find((outcome) => outcome.status === "rejected");
    if (failure) throw failure.reason;
  };
}
