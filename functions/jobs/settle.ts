import { BudgetModel } from "../engine/protection/budget/usage.ts";
import type { ProtectedReceiver } from "../engine/protection/common/receiver.ts";
import { inGroups, untilSettled } from "../store/batches.ts";
import type { FilingItem } from "../store/filing-item.ts";
import { withStatus } from "../store/filing-item.ts";
import { getFilings, MAX_BATCH, queueChecks, saveFilings } from "../store/filings.ts";
import { Ledgers, mayDraw } from "../store/ledgers.ts";
import type { CurrentRules, ReceiverEntry } from "../store/rule-store.ts";
import type { Services } from "../store/services.ts";
import { newSettlement, type SettledBudget, type Settlement, settledKey, settlementKey } from "../store/settlements.ts";
import { ledgerState, unsettledIn } from "../store/unsettled.ts";
import type { Deadline } from "./deadline.ts";
import { journalKey, StoredJournal } from "./stored-journal.ts";

/** The ledgers of this many receivers are read at once. */
const RECEIVERS_PER_READ = 100;

type Paused = NonNullable<Settlement["paused"]>;

async function checkAgain(services: Services, items: readonly FilingItem[]): Promise<void> {
  for (const group of inGroups(items, MAX_BATCH)) {
    const outdated = new Set(group.map(({ result }) => result?.id));
    let left = group;
    await untilSettled("marking filings for a check", async () => {
      const written = await saveFilings(
        services,
        left.map((before) => ({ before, after: withStatus(before, "pending") })),
      );
      await queueChecks(
        services,
        written.filter((item) => item !== undefined),
      );
      // A decision or a comment may have come first, and has left the report as it was.
      const lost = await getFilings(
        services,
        left.filter((_, index) => !written[index]).map(({ sk }) => sk),
      );
      left = lost.filter(
        (item): item is FilingItem => item?.summary.status === "checked" && outdated.has(item.result?.id),
      );
      return left.length === 0 || undefined;
    });
  }
}

/**
 * Goes through some budgets, at least the first, and has each filing checked again whose standing has changed.
 * Gives the first that it had no time to finish.
 */
async function settleGroup(
  services: Services,
  rules: CurrentRules,
  group: readonly ReceiverEntry[],
  { at, startedBy }: Paused,
  deadline: Deadline,
): Promise<ReceiverEntry | undefined> {
  const ledgers = await new Ledgers(services, rules).read(group.map(({ id }) => id));
  const last = await services.table.getMany<SettledBudget>(group.map(({ id }) => settledKey(id)));
  const due = group
    .map((entry, index) => {
      const ledger = ledgers[index] ?? [];
      return { entry, ledger, state: ledgerState(rules, ledger) };
    })
    .filter(({ state }, index) => state !== last[index]?.state);
  const stored = await services.rules.values<ProtectedReceiver>(due.map(({ entry }) => entry.digest));
  const unsettled = new Set<FilingItem>();
  const settled: SettledBudget[] = [];
  for (const [index, { entry, ledger, state }] of due.entries()) {
    if (index > 0 && deadline.turnIsOver()) break;
    const key = journalKey(startedBy, entry.digest, rules.ruleSet.digest, ...rules.ruleSet.inForce);
    const journal = entry.id === at ? await StoredJournal.open(services, key) : new StoredJournal(services, key);
    const model = new BudgetModel(rules.ruleSet, stored[index] as ProtectedReceiver, journal);
    const done = await journal.run(deadline, () => unsettledIn(model, rules, ledger, journal));
    if (!done) {
      await journal.save();
      break;
    }
    for (const item of done.value) unsettled.add(item);
    settled.push({ ...settledKey(entry.id), state });
  }
  await checkAgain(services, [...unsettled]);
  await services.table.putMany(settled);
  return due[settled.length]?.entry;
}

/** Says where it stopped, if it had to. */
async function settleBudgets(services: Services, note: Settlement, deadline: Deadline): Promise<Paused | undefined> {
  const rules = await services.rules.current();
  const named = new Set(note.receiverIds);
  const from = note.paused ?? { at: "", startedBy: note.sk };
  const receivers = (rules.manifest.receivers ?? []).filter(
    (receiver) =>
      receiver.id >= from.at &&
      (named.has(receiver.id) || note.emissions.some((emission) => mayDraw(rules, receiver, emission))),
  );
  for (const [index, group] of inGroups(receivers, RECEIVERS_PER_READ).entries()) {
    const left =
      index > 0 && deadline.turnIsOver() ? group[0] : await settleGroup(services, rules, group, from, deadline);
    if (left) return { ...from, at: left.id };
  }
  return undefined;
}

/** Every write of a share is followed by one of these, so the last of them sees every share, in whatever order they were written. */
export async function settle(
  services: Services,
  message: { settlement: string } | { receiverId: string },
  deadline: Deadline,
): Promise<void> {
  const note =
    "receiverId" in message
      ? newSettlement({ receiverIds: [message.receiverId], emissions: [] })
      : await services.table.get<Settlement>(settlementKey(message.settlement));
  if (!note) return;
  const paused = await settleBudgets(services, note, deadline);
  if (paused) {
    // As a new note, so that the sweep does not take it for one that has stood still.
    const rest = newSettlement({ receiverIds: note.receiverIds, emissions: note.emissions, paused });
    await services.table.putMany([rest]);
    await services.send("recheck", [{ settlement: rest.sk }]);
    services.count("JobsContinued");
  }
  await services.table.delete(note);
}
