import { afterEach, beforeAll, describe, expect, it } from "vitest";
import { linkAtSlot } from "../support/filings.ts";
import { earthStation, linkTaking } from "../support/receivers.ts";
import { eventsIn, eventually, holdCall, limitOf, useService, writesFiling } from "../support/service.ts";

// linkAtSlot's margin under F.1249-5 recommends 2.1 is the limit, 24 as shipped, less (eirpDbw - 10) dB.
const logged = [];
const service = useService({ log: (_level, message, fields) => logged.push({ message, fields }) });
const link = (id, eirpDbw = 30) => linkAtSlot({ id, eirpDbw });
const WAIVER = { rule: "F.1249-5", clause: "recommends 2.1", reason: "Agreed with the relay's operator." };
const APPROVAL = { outcome: "approved", reason: "In order." };
const RETURN = { outcome: "returned", reason: "Say how high the antenna is." };

let [filer, first, second] = [];

beforeAll(async () => {
  filer = await service.as(["filer"], "operator");
  first = await service.as(["reviewer"], "first-desk");
  second = await service.as(["reviewer"], "second-desk");
});

afterEach(() => {
  service.intercept = undefined;
});

const decide = ({ location, etag }, body, reviewer = first) =>
  reviewer.send("POST", `${location}/decisions`, body, etag ? { "if-match": etag } : {});
const comment = (user, { location }, text, more) => user.send("POST", `${location}/comments`, { text, ...more });
const queued = async ({ id }) => (await first.all("/v1/filings?decision=awaiting")).some((each) => each.id === id);
const eventsOf = ({ key }, type) =>
  eventsIn(service.dataDir)
    .filter((event) => event["detail-type"] === type && event.detail.key === key)
    .map(({ detail }) => detail);
const setLimit = async (limit) => service.owner.rechecked(await service.owner.edit("F.1249-5", limitOf(limit)));

async function amend(stored, fields) {
  await filer.send("PUT", stored.location, { ...stored.filing, ...fields });
  return filer.until(stored.location, { status: "checked" });
}

describe("a decision", () => {
  it("names who, when and what was seen, leaves the queue, and is announced", async () => {
    const stored = await filer.file(link("plain"));
    expect([stored.decision, stored.awaitingReview, await queued(stored)]).toEqual([null, true, true]);
    const startedAt = new Date().toISOString();
    const { status, body } = await decide(stored, { ...APPROVAL, conditions: ["Report the first use."] });
    expect([status, body.decidedAt >= startedAt]).toEqual([201, true]);
    expect(body).toMatchObject({ ...APPROVAL, number: 1, decidedBy: "first-desk", revision: 1, reportNumber: 1 });
    expect(body).toMatchObject({ verdict: "pass", stale: false, conditions: ["Report the first use."] });
    expect(await filer.get(stored.location)).toEqual({ ...stored, decision: body, awaitingReview: false });
    expect(await queued(stored)).toBe(false);
    expect(await filer.all("/v1/filings?decision=approved")).toMatchObject([{ id: "plain", decision: { number: 1 } }]);
    expect(eventsOf(stored, "Decision made")).toMatchObject([{ ...APPROVAL, filingId: "plain", number: 1 }]);
  });

  it("approves a failing filing only with a waiver for each finding, and leaves the verdict alone", async () => {
    // 34 dBW/MHz is above 24 toward a slot, and the 33 of recommends 2.2 with power control and of 3.1 toward the orbit.
    const stored = await filer.file(link("loud", 44));
    const others = ["recommends 2.2", "recommends 3.1"].map((clause) => ({ ...WAIVER, clause }));
    expect((await decide(stored, { ...APPROVAL, waivers: [WAIVER] })).body).toMatchObject({
      status: 422,
      errors: others.map(({ clause }) => ({ field: "waivers", message: expect.stringContaining(clause) })),
    });
    const needless = { ...WAIVER, clause: "recommends 9" };
    expect((await decide(stored, { ...APPROVAL, waivers: [WAIVER, ...others, needless] })).body.errors).toMatchObject([
      { field: "waivers[3]" },
    ]);
    expect((await decide(stored, { ...APPROVAL, waivers: [WAIVER, ...others] })).status).toBe(201);
    expect(await filer.get(stored.location)).toMatchObject({ verdict: "fail", report: stored.report });
  });

  it.each([
    [{ outcome: "approved" }, "reason"],
    [{ outcome: "approved", reason: " \n" }, "reason"],
    [{ outcome: "accepted", reason: "x" }, "outcome"],
    [{ outcome: "refused", reason: "x", conditions: "Some." }, "conditions"],
    [{ outcome: "returned", reason: "x", waivers: [WAIVER] }, "waivers"],
  ])("is refused as %j", async (body, field) => {
    const { status, body: problem } = await decide(await filer.file(link("malformed")), body);
    expect([status, problem.errors[0].field]).toEqual([422, field]);
  });

  it("is refused on a revision that has been amended, is not yet checked, or is withdrawn", async () => {
    const seen = await filer.file(link("moving"));
    const held = holdCall(service, (name, call) => name === "check" && writesFiling(call));
    const pending = (await filer.send("PUT", seen.location, link("moving", 31))).body;
    await held.reached;
    const statuses = [(await decide(seen, APPROVAL)).status, (await decide(pending, APPROVAL)).status];
    held.release();
    const current = await filer.until(seen.location, { status: "checked" });
    statuses.push((await decide(seen, APPROVAL)).status, (await decide({ location: seen.location }, APPROVAL)).status);
    await filer.send("DELETE", seen.location);
    statuses.push((await decide(current, APPROVAL)).status);
    expect(statuses).toEqual([412, 409, 412, 428, 410]);
    expect(await filer.all(`${seen.location}/decisions`)).toEqual([]);
  });

  it("loses to an amendment that comes between its read and its write", async () => {
    const seen = await filer.file(link("overtaken"));
    const held = holdCall(service, (name, call) => name === "api" && writesFiling(call));
    const answer = decide(seen, APPROVAL);
    await held.reached;
    await amend(seen, { eirpDbw: 31 }).finally(held.release);
    expect((await answer).status).toBe(412);
    expect([(await filer.get(seen.location)).decision, eventsOf(seen, "Decision made")]).toEqual([null, []]);
  });

  it("is recorded once when its request is repeated, and announced by the sweep if its event was lost", async () => {
    const stored = await filer.file(link("repeated"));
    service.intercept = (name, { client }, send) =>
      name === "api" && client === "events" ? Promise.reject(new Error("Injected.")) : send();
    const answers = [
      await decide(stored, APPROVAL),
      await decide(stored, APPROVAL),
      await decide(stored, RETURN, second),
    ];
    expect(answers.map(({ status, body }) => [status, body.number])).toEqual([
      [201, 1],
      [200, 1],
      [201, 2],
    ]);
    expect(eventsOf(stored, "Decision made")).toEqual([]);
    await service.sweep({ idleSeconds: 0 });
    expect(
      eventsOf(stored, "Decision made")
        .map(({ number }) => number)
        .sort(),
    ).toEqual([1, 2]);
  });
});

describe("two reviewers at once", () => {
  async function race(stored, more) {
    const held = holdCall(service, (name, call) => name === "api" && writesFiling(call));
    const slower = decide(stored, { ...APPROVAL, ...more });
    await held.reached;
    const faster = await decide(stored, { ...RETURN, ...more }, second).finally(held.release);
    return [faster.status, (await slower).status];
  }

  it("both have their decisions on record, and the later stands", async () => {
    const stored = await filer.file(link("contested"));
    expect(await race(stored)).toEqual([201, 201]);
    expect(await filer.all(`${stored.location}/decisions?limit=1`)).toMatchObject([
      { ...APPROVAL, number: 2, decidedBy: "first-desk" },
      { ...RETURN, number: 1, decidedBy: "second-desk" },
    ]);
    expect(eventsOf(stored, "Decision made")).toHaveLength(2);
  });

  it("can ask to be told instead", async () => {
    const stored = await filer.file(link("guarded"));
    expect(await race(stored, { lastDecision: 0 })).toEqual([201, 412]);
    expect((await filer.get(stored.location)).decision).toMatchObject(RETURN);
  });

  it("lose no comment or decision among ten", async () => {
    const stored = await filer.file(link("crowded"));
    const texts = ["a", "b", "c", "d", "e"];
    await Promise.all(
      texts.flatMap((text) => [comment(first, stored, text), decide(stored, { ...RETURN, reason: text }, second)]),
    );
    const comments = await filer.all(`${stored.location}/comments?limit=2`);
    expect(comments.map(({ number }) => number)).toEqual([1, 2, 3, 4, 5]);
    expect(comments.map(({ text }) => text).sort()).toEqual(texts);
    expect((await filer.all(`${stored.location}/decisions?limit=2`)).map(({ reason }) => reason).sort()).toEqual(texts);
  });
});

describe("many decisions in one request", () => {
  it("approve the passes that await review, and say why not for each of the rest", async () => {
    const [good, failing, amended, returned] = await Promise.all(
      [link("b1"), link("b2", 40), link("b3"), link("b4")].map(filer.file),
    );
    await amend(amended, { eirpDbw: 29 });
    await decide(returned, RETURN, second);
    const filings = [good, failing, amended, returned, { key: "0".repeat(32) }, { key: "x" }].map(({ key, etag }) => ({
      key,
      etag,
    }));
    const send = async () => (await first.send("POST", "/v1/decisions", { ...APPROVAL, filings })).body.results;
    const results = await send();
    expect(results.map(({ status }) => status)).toEqual([201, 422, 412, 409, 404, 404]);
    expect(results[0].decision).toEqual((await filer.get(good.location)).decision);
    expect((await send())[0]).toEqual({ ...results[0], status: 200 });
    expect((await first.send("POST", "/v1/decisions", { ...APPROVAL, filings: [filings[0], filings[0]] })).status).toBe(
      422,
    );
  });

  it("take a hundred filings with the longest reason", async () => {
    const { id } = await filer.import(
      JSON.stringify(Array.from({ length: 100 }, (_, index) => link(`row ${index}`, 5))),
    );
    const filings = (await first.all(`/v1/filings?import=${id}&limit=100`)).map(({ key, etag }) => ({ key, etag }));
    const reason = "\u0001電".repeat(1000);
    const { results } = (await first.send("POST", "/v1/decisions", { ...APPROVAL, reason, filings })).body;
    expect(results.map(({ status }) => status)).toEqual(Array(100).fill(201));
    expect(eventsIn(service.dataDir).filter(({ detail }) => detail.reason === reason)).toHaveLength(100);
  });
});

describe("a returned filing", () => {
  it("goes back in the queue when its filer answers, and not when a reviewer adds to it", async () => {
    const stored = await filer.file(link("asked"));
    await decide(stored, RETURN);
    await comment(first, stored, "Above ground, please.");
    expect(await queued(stored)).toBe(false);
    expect((await comment(filer, stored, "30 m.")).status).toBe(201);
    expect((await comment(filer, stored, "30 m.")).status).toBe(200);
    expect(await queued(stored)).toBe(true);
    expect(await filer.get(stored.location)).toMatchObject({ commentCount: 2, decision: { staleBecause: "answered" } });
    expect(await first.all(`${stored.location}/comments`)).toMatchObject([
      { author: "first-desk", role: "reviewer", decisionNumber: 1 },
      { author: "operator", role: "filer", text: "30 m." },
    ]);
    expect(eventsOf(stored, "Comment added").map(({ text }) => text)).toEqual(["Above ground, please.", "30 m."]);
  });

  it("takes one user with both roles as the reviewer who returned it, unless told otherwise", async () => {
    const stored = await service.owner.file(link("own"));
    await decide(stored, RETURN, service.owner);
    expect((await comment(service.owner, stored, "See above.")).body.role).toBe("reviewer");
    expect(await queued(stored)).toBe(false);
    await comment(service.owner, stored, "Done.", { role: "filer" });
    expect(await queued(stored)).toBe(true);
  });

  it("lets nobody speak for a side that is not theirs", async () => {
    const stored = await filer.file(link("sides"));
    const outsider = await service.as(["filer", "reviewer"], "other");
    expect((await comment(filer, stored, "x", { role: "reviewer" })).status).toBe(403);
    expect((await comment(outsider, stored, "x", { role: "filer" })).status).toBe(403);
  });
});

it("text in reasons and comments stays text in answers and events, and is kept out of the log", async () => {
  const text = '=1+1;"<script>x</script>" #summary :own\r\n{"level":"error"}\u0000\u2028\ud800 marker';
  const stored = await filer.file(link("text", 40));
  const given = { reason: text, conditions: [text], waivers: [{ ...WAIVER, reason: text }] };
  const { headers } = await decide(stored, { outcome: "approved", ...given });
  await comment(filer, stored, text);
  expect(headers).toMatchObject({ "content-type": "application/json", "x-content-type-options": "nosniff" });
  expect(await filer.all(`${stored.location}/decisions`)).toMatchObject([given]);
  expect(await first.all(`${stored.location}/comments`)).toMatchObject([{ text }]);
  expect([eventsOf(stored, "Decision made")[0].reason, eventsOf(stored, "Comment added")[0].text]).toEqual([
    text,
    text,
  ]);
  expect(logged.filter(({ fields }) => fields?.path?.endsWith(`${stored.key}/comments`))).toHaveLength(2);
  expect(JSON.stringify(logged)).not.toContain("marker");
});

describe("a decision goes stale", () => {
  it.each(["approved", "refused", "returned"])(
    "when a filing that was %s is amended, even to the same verdict",
    async (outcome) => {
      const stored = await filer.file(link(`amended after ${outcome}`));
      await decide(stored, { outcome, reason: "As filed." });
      const amended = await amend(stored, { latitudeDeg: 46 });
      expect(amended).toMatchObject({ verdict: "pass", awaitingReview: true, decision: { outcome, stale: true } });
      expect(eventsOf(stored, "Decision stale")).toMatchObject([{ number: 1, staleBecause: "amended" }]);
      await decide(amended, APPROVAL);
      expect(await filer.all(`${stored.location}/decisions`)).toMatchObject([
        { revision: 2, stale: false },
        { revision: 1, staleBecause: "amended" },
      ]);
    },
  );

  it("when the filing is withdrawn, and stays so if it is filed again unchanged", async () => {
    const stored = await filer.file(link("gone"));
    await decide(stored, APPROVAL);
    await filer.send("DELETE", stored.location);
    expect((await comment(filer, stored, "Sorry.")).status).toBe(410);
    expect(await filer.file(link("gone"))).toMatchObject({
      awaitingReview: true,
      decision: { staleBecause: "withdrawn" },
    });
  });

  it("when a receiver turns the verdict, or brings a finding that nobody waived", async () => {
    const stored = await filer.file(linkTaking(30));
    const register = async (receiver) => {
      const { body } = await first.send("POST", "/v1/receivers", receiver);
      await first.until(`/v1/publications/${body.publication}`, { recheck: "done" });
    };
    expect((await decide(stored, APPROVAL)).status).toBe(201);
    await register(earthStation({ antennaGainDbi: 20 }));
    const failing = await filer.get(stored.location);
    expect(failing.decision).toMatchObject({ staleBecause: "verdict-changed" });

    const unmet = failing.report.findings.filter(({ verdict, force }) => verdict !== "pass" && force !== "advice");
    const waivers = unmet.map(({ rule, clause }) => ({ rule, clause, reason: "The station has agreed." }));
    expect((await decide(failing, { ...APPROVAL, waivers })).status).toBe(201);
    await register(earthStation({ id: "another", antennaGainDbi: 20 }));
    expect(await filer.get(stored.location)).toMatchObject({
      verdict: "fail",
      decision: { staleBecause: "finding-changed" },
    });
  });

  it("when a rule change turns the verdict or deepens a waived excess, and not otherwise", async () => {
    const [roomy, tight, waived] = await Promise.all([link("r", 20), link("t", 33), link("w", 36)].map(filer.file));
    await Promise.all([
      decide(roomy, APPROVAL),
      decide(tight, APPROVAL),
      decide(waived, { ...APPROVAL, waivers: [WAIVER] }),
    ]);
    const causes = () =>
      Promise.all(
        [roomy, tight, waived].map(async ({ location }) => (await filer.get(location)).decision.staleBecause),
      );
    await setLimit(25);
    expect(await causes()).toEqual([null, null, null]);

    // The report that was read is out of date at once, and stays so after the recheck. An amendment does not mind.
    const seen = await filer.get(roomy.location);
    const published = await service.owner.edit("F.1249-5", limitOf(22));
    expect((await decide(seen, RETURN)).status).toBe(412);
    await service.owner.rechecked(published);
    expect((await decide(seen, RETURN)).status).toBe(412);
    expect((await filer.send("PUT", seen.location, seen.filing, { "if-match": seen.etag })).status).toBe(202);
    expect(await causes()).toEqual([null, "verdict-changed", "finding-changed"]);
    expect([await queued(roomy), await queued(tight)]).toEqual([false, true]);
    await eventually(() => expect(eventsOf(tight, "Decision stale")).toHaveLength(1));

    await setLimit(24);
    expect(await causes()).toEqual([null, "verdict-changed", "finding-changed"]);
    expect((await decide(await filer.get(tight.location), APPROVAL)).body).toMatchObject({
      number: 2,
      reportNumber: 4,
    });
  });
});
