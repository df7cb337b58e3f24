import { expect, it } from "vitest";
import { nextEdition } from "../support/editions.ts";
import { linkAtSlot, satellite } from "../support/filings.ts";
import { useService } from "../support/service.ts";

let today = "2030-06-01";
const service = useService({ today: () => today });
const latestPublication = async () => (await service.owner.get("/v1/publications?limit=1")).items[0];

// The link has 20 dB(W/MHz) toward a slot.
let [link, other] = [];

it("a document for a later day is previewed for that day, and until then only adds advice", async () => {
  const { owner } = service;
  [link, other] = [await owner.file(linkAtSlot({ eirpDbw: 30 })), await owner.file(satellite())];
  await owner.send("POST", `${link.location}/decisions`, { outcome: "approved", reason: "In order." });
  const next = nextEdition(15, "2031-01-01");
  const flips = async (query) => (await owner.send("POST", `/v1/rules/Next/preview${query}`, next)).body.flips;
  expect([await flips(""), await flips("?asOf=2031-01-01")]).toMatchObject([[], [{ before: "pass", after: "fail" }]]);

  await owner.rechecked(await owner.send("PUT", "/v1/rules/Next", next));
  const { verdict, decision, report } = await owner.get(link.location);
  expect([verdict, decision.stale, report.asOf]).toEqual(["pass", false, "2030-06-01"]);
  expect(report.findings.flatMap(({ upcoming }) => upcoming ?? [])).toEqual([{ from: "2031-01-01", verdict: "fail" }]);
  expect((await owner.get("/v1/filings?kind=fixed-station")).items).toMatchObject([
    { verdict: "pass", upcoming: { from: "2031-01-01", verdict: "fail" } },
  ]);
});

it("nothing is published or rechecked on the day before", async () => {
  const before = await latestPublication();
  today = "2030-12-31";
  await service.sweep();
  expect(await latestPublication()).toEqual(before);
  expect((await service.owner.send("POST", "/v1/checks", link.filing)).body).toMatchObject({
    verdict: "pass",
    asOf: today,
  });
});

it("on the day the sweep alone has the filings in its band rechecked, and the approval goes stale", async () => {
  const { owner } = service;
  today = "2031-01-01";
  await service.sweep();
  const publication = await latestPublication();
  expect(publication).toMatchObject({
    publishedBy: "calendar",
    reason: "The rules as of 2031-01-01. Now in force: Next. Not in force: F.1249-5.",
  });
  await owner.rechecked({ body: { publication } });
  expect(await owner.get(link.location)).toMatchObject({
    verdict: "fail",
    report: { asOf: today },
    decision: { stale: true },
  });
  expect(await owner.all(`/v1/publications/${publication.number}/flips`)).toMatchObject([{ key: link.key }]);
  expect(await owner.all(`${other.location}/reports`)).toHaveLength(1);
  const { items } = await owner.get("/v1/rules");
  expect(["F.1249-5", "Next"].map((id) => items.find((each) => each.id === id).inForce)).toEqual([false, true]);
});

it("a clock that lags does not take the day back", async () => {
  today = "2030-12-31";
  expect((await service.owner.send("POST", "/v1/checks", link.filing)).body).toMatchObject({
    verdict: "fail",
    asOf: "2031-01-01",
  });
});

it("before any sweep, no request sees the old verdict, and many at once publish the day once", async () => {
  const { owner } = service;
  await owner.rechecked(
    await owner.send("PUT", "/v1/rules/Third", nextEdition(22, "2032-01-01", { id: "Third", supersedes: ["Next"] })),
  );
  const { number } = await latestPublication();
  today = "2032-03-01";
  const answers = await Promise.all(Array.from({ length: 5 }, () => owner.get(link.location)));
  expect(answers.map(({ verdict }) => verdict)).not.toContain("fail");
  await owner.until(link.location, { verdict: "pass" });
  expect((await latestPublication()).number).toBe(number + 1);
});
