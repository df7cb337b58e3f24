import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { openExampleOffice } from "../../scripts/example-office.ts";
import { eventually, useService } from "../support/service.ts";

const service = useService();

it("gives the overview something of every kind, and changes no other example's findings", async () => {
  await openExampleOffice(service.dataDir);
  await eventually(
    async () => {
      const { status, byVerdict, byDecision, overdrawnBudgets, recentFlips } = await service.owner.get("/v1/summary");
      expect(status).toBe("current");
      const counts = { ...byVerdict, ...byDecision, budgets: overdrawnBudgets.length, flips: recentFlips.length };
      expect(Object.keys(counts).filter((name) => counts[name] === 0)).toEqual([]);
    },
    100_000,
    500,
  );
  for (const name of readdirSync("examples").filter((each) => each.endsWith(".json"))) {
    const { body } = await service.owner.send("POST", "/v1/checks", readFileSync(`examples/${name}`, "utf8"));
    expect(
      body.findings.filter(({ receiverId }) => receiverId),
      name,
    ).toEqual([]);
  }
});
