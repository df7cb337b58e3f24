import { expect, it } from "vitest";
import { strain } from "../../bench/strain.ts";
import { scratchFolder } from "../support/cli.ts";

it("no accepted filing is lost, doubled, stale, left pending or miscounted while rules change and AWS calls fail", async () => {
  const load = { clients: 10, seed: 7, goesOn: (steps) => steps < 8, publishEveryMs: 500 };
  const { faults, filings, recorded, injected } = await strain(scratchFolder(), load);
  expect(faults).toEqual([]);
  expect(filings).toBeGreaterThan(30);
  expect(recorded).toBeGreaterThan(0);
  expect(Math.min(...Object.values(injected))).toBeGreaterThan(0);
}, 120_000);
