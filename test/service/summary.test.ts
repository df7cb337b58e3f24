import { afterEach, beforeAll, describe, expect, it } from "vitest";
import { drained } from "../../bench/service-user.ts";
import { totalsFaults } from "../../bench/totals-audit.ts";
import { filingKey } from "../../functions/store/filing-item.ts";
import { SHARDS } from "../../functions/store/keys.ts";
import { readNotes } from "../../functions/store/totals.ts";
import { linkAtSlot, satellite } from "../support/filings.ts";
import { earthStation, linkTaking } from "../support/receivers.ts";
import { holdCall, limitOf, useService, writesFiling } from "../support/service.ts";

const service = useService();
const link = (id, eirpDbw = 30) => linkAtSlot({ id, eirpDbw });
const writesTo =
  (partition) =>
  ({ operation, input }) =>
    operation === "PutItem" && partition.test(input.Item.pk.S);
const settled = (user, expected = {}) => user.until("/v1/summary", { ...expected, status: "current" });

let [north, south, reviewer] = [];

beforeAll(async () => {
  north = await service.as(["filer"], "north");
  south = await service.as(["filer"], "south");
  reviewer = await service.as(["reviewer"], "regulator");
});

afterEach(() => {
  service.intercept = undefined;
});

async function expectExact() {
  await drained(service.account);
  for (const user of [reviewer, north, south]) expect(await totalsFaults(user)).toEqual([]);
}

describe("the summary", () => {
  it("counts what the caller may see, by verdict, band and decision", async () => {
    const filings = [link("Ridge"), link("loud", 40), link("Straße İzmir"), satellite({ frequencyMHz: 900_000 })];
    const [approved, , withdrawn] = await Promise.all(filings.map(north.file));
    await south.file(link("ridge"));
    await reviewer.send("POST", `${approved.location}/decisions`, { outcome: "approved", reason: "In order." });
    await north.send("DELETE", withdrawn.location);

    const own = await settled(north);
    expect(own).toMatchObject({
      total: 3,
      withdrawn: 1,
      byVerdict: { pass: 1, fail: 1, coordinate: 0, incomplete: 0, "not-covered": 1 },
      byDecision: { approved: 1, none: 2, stale: 0 },
      // F.1249-5's band.
      byBand: [
        { bandMHz: [25_250, 27_500], total: 2, byVerdict: { fail: 1 } },
        { bandMHz: null, total: 1 },
      ],
      awaitingReview: { total: 2, byVerdict: { pass: 0, fail: 1 } },
    });
    expect(await reviewer.get("/v1/summary")).toMatchObject({ total: 4, byVerdict: { pass: 2 } });
    expect(await reviewer.get("/v1/summary?organisation=north")).toEqual(own);
    expect(await south.get("/v1/summary?organisation=north")).toMatchObject({ total: 0, byBand: [] });
    for (const { ruleBand, total } of own.byBand)
      expect(await north.all(`/v1/filings?ruleBand=${ruleBand}`)).toHaveLength(total);
  });

  it("goes with a list that ignores case, and that has the withdrawn filings when asked", async () => {
    const ids = async (user, query) => (await user.all(`/v1/filings?${query}`)).map(({ id }) => id).sort();
    expect(await ids(reviewer, "search=RIDG")).toEqual(["Ridge", "ridge"]);
    expect(await ids(reviewer, "search=strasse")).toEqual([]);
    expect(await ids(south, "status=withdrawn")).toEqual([]);
    const [{ location }] = await north.all("/v1/filings?status=withdrawn&search=STRASSE+izmir&order=worst");
    expect(await north.get(`${location}?include=withdrawn`)).toMatchObject({
      status: "withdrawn",
      filing: link("Straße İzmir"),
    });
    expect((await south.send("GET", `${location}?include=withdrawn`)).status).toBe(404);
  });

  it("reads no filing when nothing has changed", async () => {
    await expectExact();
    const asked = [];
    service.intercept = (_name, { input }, send) => {
      asked.push(JSON.stringify(input));
      return send();
    };
    await reviewer.get("/v1/summary");
    expect(asked.join()).toContain("TOTALS");
    expect(asked.join()).not.toContain("FILINGS#");
  });

  it("follows a change of the rules' bands, and lists the flips to those who may see them", async () => {
    const published = await service.owner.edit("F.1249-5", (document) => {
      limitOf(15)(document);
      document.provisions[0].appliesTo.bandsMHz = [[25_500, 26_500]];
    });
    const flip = {
      before: "pass",
      after: "fail",
      cause: "rule-change",
      publication: published.body.publication.number,
    };
    await service.owner.rechecked(published);
    expect(await settled(south)).toMatchObject({
      byBand: [{ bandMHz: [25_500, 26_500], byVerdict: { fail: 1 } }],
      recentFlips: [{ ...flip, id: "ridge" }],
    });
    expect(await settled(reviewer)).toMatchObject({ recentFlips: [flip, flip], awaitingReview: { stale: 1 } });
    await expectExact();
  });
});

describe("a budget", () => {
  // Each link takes less than a single interferer may, and together they take more than all may.
  const filings = Array.from({ length: 5 }, (_, index) => linkTaking(22, { id: `share ${index}` }));

  it("is listed while it is overdrawn, and its flips too, even if a comment races with the recheck", async () => {
    await reviewer.send("POST", "/v1/receivers", earthStation());
    const stored = [];
    for (const [index, filing] of filings.entries()) stored.push(await (index < 4 ? north : south).file(filing));
    const last = await south.until(stored[4].location, { verdict: "coordinate" });
    await drained(service.account);
    const overdrawnBudgets = [{ receiverId: "station", filingCount: 1 }];
    expect(await settled(reviewer)).toMatchObject({ overdrawnBudgets });
    expect([(await settled(south)).overdrawnBudgets, (await settled(north)).overdrawnBudgets]).toEqual([
      overdrawnBudgets,
      [],
    ]);
    await reviewer.send(
      "POST",
      `${last.location}/decisions`,
      { outcome: "refused", reason: "No room." },
      { "if-match": last.etag },
    );

    const held = holdCall(service, (name, call) => name === "recheck" && writesFiling(call));
    await north.send("DELETE", stored[0].location);
    await held.reached;
    await south.send("POST", `${last.location}/comments`, { text: "Is there room now?" }).finally(held.release);
    await drained(service.account);
    expect(await south.get(last.location)).toMatchObject({
      verdict: "pass",
      decision: { staleBecause: "verdict-changed" },
    });
    const summary = await settled(reviewer, { overdrawnBudgets: [] });
    expect(summary.recentFlips[0]).toMatchObject({ id: "share 4", cause: "budget-change", publication: null });
  });
});

describe("the totals stay exact", () => {
  it.each([
    ["a shard's totals", writesTo(/^TOTALS$/)],
    ["an organisation's totals", writesTo(/^TOTALS#/)],
    ["a filing's mark", writesTo(/^COUNTED#/)],
    ["the removal of notes", ({ input }) => input.RequestItems?.bandcheck[0]?.DeleteRequest],
  ])("when counting breaks off, or is overtaken, at %s", async (title, matches) => {
    const { location } = await north.file(link(title, 20));
    await drained(service.account);
    service.intercept = (_name, call, send) => (matches(call) ? Promise.reject(new Error("Injected.")) : send());
    expect((await reviewer.send("GET", "/v1/summary")).status).toBe(500);
    service.intercept = undefined;
    await north.send("PUT", location, link(title, 40));
    await expectExact();

    // A slow counter reads the filing as withdrawn. It is filed again, just as it was, before that counter writes.
    await north.send("DELETE", location);
    const held = holdCall(service, (_name, call) => matches(call));
    const slow = reviewer.get("/v1/summary");
    await held.reached;
    await north.file(link(title, 40));
    await reviewer.get("/v1/summary").finally(held.release);
    await slow;
    await expectExact();
  });

  it("when they are read between a filing's note and its write, or that write never comes", async () => {
    const held = holdCall(service, (name, call) => name === "api" && writesFiling(call));
    const { total } = await settled(south);
    const filed = south.send("POST", "/v1/filings", link("slow"));
    await held.reached;
    expect((await south.get("/v1/summary").finally(held.release)).total).toBe(total);
    service.intercept = (_name, call, send) => (writesFiling(call) ? Promise.reject(new Error("Injected.")) : send());
    const lost = await south.send("POST", "/v1/filings", link("never"));
    service.intercept = undefined;
    await filed;
    await service.sweep({ idleSeconds: 0 });
    expect(lost.status).toBe(500);
    await expectExact();
  });

  it("when there is more to count than a request does, and when messages are repeated", async () => {
    const ids = Array.from({ length: 4000 }, (_, index) => `row ${index}`).filter(
      (id) => filingKey("south", id)[0] === "0",
    );
    const { total } = await settled(south);
    await south.import(JSON.stringify(ids.slice(0, 210).map((id) => link(id))));
    expect((await south.get("/v1/summary")).status).toBe("updating");
    await service.backstage.send(
      "recheck",
      [...SHARDS, ...SHARDS].map((count) => ({ count })),
    );
    await drained(service.account);
    expect((await readNotes(service.backstage, "0", 100)).notes.length).toBeLessThan(2);
    expect((await south.get("/v1/summary")).total).toBe(total + 210);
    await expectExact();
  });
});
