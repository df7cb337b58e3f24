import { afterEach, describe, expect, it } from "vitest";
import { totalsFaults } from "../../bench/totals-audit.ts";
import { scratchFolder } from "../support/cli.ts";
import { linkAtSlot } from "../support/filings.ts";
import { eventsIn, eventually, limitOf, spawnService } from "../support/service.ts";

const link = (index) => linkAtSlot({ id: `link-${index}`, eirpDbw: 30 });
let service = null;

afterEach(() => service?.kill("SIGKILL"));

async function allWith(verdict) {
  const items = await service.owner.all("/v1/filings?limit=1000");
  expect(items.filter((item) => item.verdict !== verdict)).toEqual([]);
  return items;
}

describe("after kill -9 and a restart", { timeout: 240_000 }, () => {
  it("in the middle of 1,000 submissions, every accepted filing is there once, checked, announced and counted", async () => {
    const dataDir = scratchFolder();
    service = await spawnService(dataDir);
    const accepted = [];
    const waiting = Array.from({ length: 1000 }, (_, index) => index).values();
    const submitter = async () => {
      for (const index of waiting) {
        const answer = await service.owner.send("POST", "/v1/filings", link(index)).catch(() => undefined);
        if (answer?.status === 202 && accepted.push(answer.body.id) === 500) service.kill("SIGKILL");
      }
    };
    await Promise.all(Array.from({ length: 20 }, submitter));
    await service.kill("SIGKILL");
    expect(accepted.length).toBeGreaterThanOrEqual(500);
    expect(accepted.length).toBeLessThan(1000);

    service = await spawnService(dataDir);
    // A filing with no verdict sorts before any that passed. Asking for the whole list would hold up the checks.
    const worst = async () => (await service.owner.get("/v1/filings?order=worst&limit=1")).items[0];
    await eventually(async () => expect((await worst()).verdict).toBe("pass"), 150_000, 250);
    const ids = (await allWith("pass")).map(({ id }) => id).sort();
    expect(ids).toEqual(expect.arrayContaining(accepted));
    expect(new Set(ids).size).toBe(ids.length);
    expect((await service.owner.all("/v1/filings?limit=1000&order=worst")).map(({ id }) => id).sort()).toEqual(ids);
    await eventually(() =>
      expect([...new Set(eventsIn(dataDir).map(({ detail }) => detail.filingId))].sort()).toEqual(ids),
    );
    await service.owner.until("/v1/summary", { status: "current" });
    expect(await totalsFaults(service.owner)).toEqual([]);
  });

  it("just after a publication, no verdict is stale", async () => {
    const dataDir = scratchFolder();
    service = await spawnService(dataDir);
    await service.owner.import(JSON.stringify(Array.from({ length: 100 }, (_, index) => link(index))));
    const published = await service.owner.edit("F.1249-5", limitOf(15));
    await service.kill("SIGKILL");

    service = await spawnService(dataDir);
    expect(await service.owner.all("/v1/filings?verdict=pass")).toEqual([]);
    await service.owner.rechecked(published);
    expect(await allWith("fail")).toHaveLength(100);
    expect(await service.owner.all(`/v1/publications/${published.body.publication.number}/flips`)).toHaveLength(100);
  });
});
