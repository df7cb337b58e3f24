import { cpSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { drained } from "../../bench/service-user.ts";
import { totalsFaults } from "../../bench/totals-audit.ts";
import { scratchFolder } from "../support/cli.ts";
import { useService } from "../support/service.ts";

// Each folder was written by the release that brought in its format, and answers.json is what its API then gave.
// Never make one again: a new format gets a folder beside them. Opening one loads today's rules, so filings are rechecked
// and their histories may grow, but all that was on record must come back as it was.
describe.each([
  { format: 1, north: ["first-in-line", "amended"] },
  { format: 2, north: ["first-in-line", "amended", "mission"] },
])("a data folder of format $format", ({ format, north }) => {
  const fixture = `test/fixtures/format-${format}`;
  const { filings, answers, results } = JSON.parse(readFileSync(`${fixture}/answers.json`, "utf8"));
  const south = ["second-in-line", "row-1", "row-2"];
  const dataDir = scratchFolder();
  cpSync(`${fixture}/data`, dataDir, { recursive: true });
  const service = useService({ dataDir });

  it("gives back each filing with its history, the withdrawn one too", async () => {
    for (const [location, { stored, history }] of Object.entries(filings)) {
      if (stored) await service.owner.until(location, { ...stored, status: "checked" });
      else expect((await service.owner.send("GET", location)).status).toBe(410);
      expect((await service.owner.all(`${location}/reports`)).slice(-history.length)).toMatchObject(history);
    }
  });

  it.each([
    ["north-links", north],
    ["south-links", south],
  ])("lists for %s its own filings", async (organisation, ids) => {
    const filer = await service.as(["filer"], organisation);
    expect((await filer.all("/v1/filings")).map(({ id }) => id).sort()).toEqual(ids.toSorted());
  });

  it.each(Object.keys(answers))("answers %s as it did", async (path) => {
    expect(await service.owner.until(path, answers[path])).toMatchObject(answers[path]);
  });

  it("gives back the import's results", async () => {
    const [[path, csv]] = Object.entries(results);
    expect(await (await fetch((await service.owner.get(path)).resultsUrl)).text()).toBe(csv);
  });

  it("has both filings in the receiver's budget", async () => {
    const { lines } = await service.owner.until("/v1/receivers/station/budget", { status: "current" });
    expect(lines[0].contributors.map(({ filingId }) => filingId)).toEqual(["first-in-line", "second-in-line"]);
  });

  it("counts every filing once, lists the withdrawn one, and finds ids in any case", async () => {
    await drained(service.account);
    const total = north.length + south.length;
    expect(await service.owner.get("/v1/summary")).toMatchObject({ status: "current", total, withdrawn: 1 });
    for (const user of [service.owner, await service.as(["filer"], "north-links")])
      expect(await totalsFaults(user)).toEqual([]);
    const [location] = Object.entries(filings).find(([, { stored }]) => !stored);
    expect(await service.owner.all("/v1/filings?status=withdrawn")).toMatchObject([{ location }]);
    expect(await service.owner.all("/v1/filings?search=ROW-")).toHaveLength(2);
  });

  it("takes an amendment as the next revision", async () => {
    const [location, { stored }] = Object.entries(filings).find(([, each]) => each.stored?.id === "amended");
    const filer = await service.as(["filer"], stored.organisation);
    await filer.send("PUT", location, { ...stored.filing, eirpDbw: 20 });
    expect(await filer.until(location, { status: "checked" })).toMatchObject({ revision: 3, filing: { eirpDbw: 20 } });
  });
});
