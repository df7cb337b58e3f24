import { afterEach, describe, expect, it, vi } from "vitest";
import { crowdedBand, earthStationAt, lowOrbitFiling, messagesIn, scaledDown } from "../../bench/deadlines.ts";
import { drained } from "../../bench/service-user.ts";
import { Deadline } from "../../functions/jobs/deadline.ts";
import { queueHandler } from "../../functions/jobs/queue-handler.ts";
import { StoredJournal } from "../../functions/jobs/stored-journal.ts";
import { QUEUE_NAMES } from "../../functions/store/settings.ts";
import { bandcheck, scratchFile, scratchFolder } from "../support/cli.ts";
import { linkAtSlot } from "../support/filings.ts";
import { earthStation, linkTaking } from "../support/receivers.ts";
import { startTestService } from "../support/service.ts";

let service = null;
let journalsSaved = {};

afterEach(async () => {
  await service?.close();
  service = null;
});

async function start() {
  service = await startTestService();
  journalsSaved = {};
  service.intercept = (name, { operation, input }, send) => {
    if (operation === "PutObject" && input.Key.startsWith("journals/"))
      journalsSaved[name] = (journalsSaved[name] ?? 0) + 1;
    return send();
  };
  return service.owner;
}

/** Makes a share of every invocation's time run out once the job has looked at it this many times. */
function runOutAfter(method, looks) {
  const seen = new WeakMap();
  vi.spyOn(Deadline.prototype, method).mockImplementation(function () {
    seen.set(this, (seen.get(this) ?? 0) + 1);
    return seen.get(this) > looks ? 0 : 60_000;
  });
}

/** Each message finds its turn already over. It still works for as long as it took to find its place. */
const endEveryTurn = () => runOutAfter("turnLeftMs", 0);

/** Finding its place takes no time either, so work is split at every step, however busy the machine is. */
function oneStepAtATime() {
  endEveryTurn();
  for (const method of ["pauseWithin", "step"]) {
    const real = StoredJournal.prototype[method];
    vi.spyOn(StoredJournal.prototype, method).mockImplementation(function (...args) {
      const { now } = performance;
      performance.now = () => 0;
      try {
        return real.apply(this, args);
      } finally {
        performance.now = now;
      }
    });
  }
}

async function expectAllDone() {
  await drained(service.account, 100);
  expect(
    await messagesIn(
      service.account,
      QUEUE_NAMES.map((queue) => `${queue}-dead-letters`),
    ),
  ).toBe(0);
}

describe("a batch", () => {
  it("runs its records one after another, so that none holds the thread while another waits for AWS", async () => {
    await start();
    const order = [];
    const handler = queueHandler(service.backstage, async (services, name) => {
      order.push(`${name} begins`);
      await services.rules.head();
      order.push(`${name} ends`);
    });
    const record = (name) => ({ messageId: name, body: `"${name}"`, attributes: { ApproximateReceiveCount: "1" } });
    await handler({ Records: [record("a"), record("b")] });
    expect(order).toEqual(["a begins", "a ends", "b begins", "b ends"]);
  });
});

describe("a check that is split over many messages", () => {
  it("ends with the command line's report, remedies included", async () => {
    const receivers = [earthStation({ id: "here" }), earthStation({ id: "next-channel", frequencyMHz: 8262 })];
    const filing = { ...lowOrbitFiling(2), eirpDbw: 45 };
    const owner = await start();
    for (const receiver of receivers) await owner.send("POST", "/v1/receivers", receiver);
    await expectAllDone();
    endEveryTurn();
    const { report, location } = await owner.file(filing);
    const files = [scratchFile("filing.json", filing), "--receivers", scratchFile("receivers.json", receivers)];
    const { stdout } = await bandcheck(["check", ...files, "--format", "json"]);
    expect(report).toEqual(JSON.parse(stdout).reports[0]);
    expect(report.findings.some(({ receiverId, remedies }) => receiverId && remedies.some(({ patch }) => patch))).toBe(
      true,
    );
    expect(journalsSaved.check).toBeGreaterThan(2 * receivers.length);
    await expectAllDone();
    expect(await owner.all(`${location}/reports`)).toHaveLength(1);
  });
});

describe("with time for one step in each message", () => {
  it("a recheck goes on to its end", async () => {
    const owner = await start();
    const ids = ["a", "b", "c"];
    await owner.import(JSON.stringify(ids.map((id) => linkTaking(1, { id }))));
    oneStepAtATime();
    await owner.send("POST", "/v1/receivers", earthStation());
    await owner.until("/v1/publications/2", { recheck: "done" });
    await expectAllDone();
    const filings = await owner.all("/v1/filings");
    expect(filings).toHaveLength(ids.length);
    for (const { location } of filings)
      expect((await owner.get(location)).report.receivers).toMatchObject([{ id: "station" }]);
    expect(journalsSaved.recheck).toBeGreaterThanOrEqual(ids.length);
  });

  it("the budgets are settled after a withdrawal", async () => {
    const owner = await start();
    for (const id of ["one", "two"]) await owner.send("POST", "/v1/receivers", earthStation({ id }));
    const first = await owner.file(linkTaking(60, { id: "first" }));
    const second = await owner.file(linkTaking(60, { id: "second" }));
    expect(second.verdict).toBe("coordinate");
    await expectAllDone();
    oneStepAtATime();
    await owner.send("DELETE", first.location);
    await expectAllDone();
    expect((await owner.get(second.location)).verdict).toBe("pass");
    expect(journalsSaved.recheck).toBeGreaterThan(0);
  });

  it("an import gives the results that it gives in one piece", async () => {
    const owner = await start();
    await owner.send("POST", "/v1/receivers", earthStation());
    const refused = Array.from({ length: 100 }, () => ({ kind: "none" }));
    const register = JSON.stringify([
      linkAtSlot({ id: "a" }),
      ...refused,
      linkAtSlot({ id: "b" }),
      linkTaking(1, { id: "c" }),
    ]);
    const resultsOf = async ({ resultsUrl }) => (await fetch(resultsUrl)).text();
    const whole = await owner.import(register, { name: "register.json" });
    for (const { location } of await owner.all("/v1/filings")) await owner.send("DELETE", location);
    await expectAllDone();

    oneStepAtATime();
    const split = await owner.import(register, { name: "register.json" });
    expect(split).toMatchObject({ verdicts: whole.verdicts, counts: { processed: 3, amended: 3, refused: 100 } });
    expect(await resultsOf(split)).toBe(await resultsOf(whole));
    expect(journalsSaved.import).toBeGreaterThan(1);
  });
});

describe("the reading of an upload", () => {
  const rows = (count) =>
    JSON.stringify(Array.from({ length: count }, (_, index) => linkAtSlot({ id: `row-${index}` })));

  it("goes on in another message, and writes no chunk twice", async () => {
    const owner = await start();
    const chunks = [];
    service.intercept = (_name, { operation, input }, send) => {
      if (operation === "PutObject" && input.Key.includes("/rows/")) chunks.push(input.Key);
      // The next message has all the time that it needs.
      if (operation === "PutObject" && input.Key.startsWith("journals/")) vi.restoreAllMocks();
      return send();
    };
    runOutAfter("workLeftMs", 600);
    expect((await owner.import(rows(1200), { hold: true }, "held")).counts.filings).toBe(1200);
    expect(vi.isMockFunction(Deadline.prototype.workLeftMs)).toBe(false);
    const folder = chunks[0].replace("0.json", "");
    expect(chunks).toEqual([0, 1, 2].map((chunk) => `${folder}${chunk}.json`));
  });

  it("fails with a message if it can never get further", async () => {
    const owner = await start();
    runOutAfter("workLeftMs", 600);
    expect((await owner.import(rows(1200), {}, "failed")).errors).toEqual([
      { field: "file", message: "takes too long to read. Split it." },
    ]);
  });
});

describe("a step that no invocation has time for", () => {
  it("leaves its filing failed, and lets the recheck end", async () => {
    const owner = await start();
    const { location } = await owner.file(lowOrbitFiling(0));
    runOutAfter("workLeftMs", 0);
    await owner.send("POST", "/v1/receivers", earthStationAt(0));
    await owner.until("/v1/publications/2", { recheck: "done" });
    expect(await owner.get(location)).toMatchObject({ status: "failed", report: null });
  });
});

describe("with the deployed time-outs scaled down", () => {
  it("20 low-orbit filings against 60 earth stations all end checked, and so does their recheck", async () => {
    // Cut down for speed: no station tracks, and all but two filings are too weak to need their short simulations.
    // `npm run bench -- deadlines` is the full size.
    const untracked = { tracks: undefined, minElevationDeg: undefined, antennaPattern: "isotropic", antennaGainDbi: 0 };
    const outcome = await crowdedBand(scratchFolder(), {
      stations: Array.from({ length: 60 }, (_, index) => ({ ...earthStationAt(index), ...untracked })),
      filings: Array.from({ length: 20 }, (_, index) => ({ ...lowOrbitFiling(index), eirpDbw: index < 2 ? 10 : -70 })),
      timeouts: scaledDown(40, 4),
      maxCheckWork: 1e5,
    });
    expect(outcome).toMatchObject({ first: { checked: 20 }, recheck: { checked: 20, done: true }, deadLetters: 0 });
  }, 600_000);
});
