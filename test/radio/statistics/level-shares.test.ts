import { describe, expect, it } from "vitest";
import { LevelShares } from "../../../functions/radio/statistics/level-shares.ts";

function sharesOf(...pairs) {
  const shares = new LevelShares();
  for (const [levelDb, share] of pairs) shares.add(levelDb, share);
  return shares;
}

describe("a level raised by an independent one", () => {
  const gains = sharesOf([-10, 0.9], [30, 0.1]);

  it("has each sum for the product of the two shares", () => {
    // 50 dB for 2 % of the time, 35 dB for 8 %, 10 dB for 18 % and -5 dB for 72 %. Each is read at its middle.
    const raised = gains.raisedBy([20, 5], [0.2, 0.8]);
    for (const [percentTime, levelDb] of [
      [1, 50],
      [6, 35],
      [19, 10],
      [64, -5],
    ])
      expect(raised.levelAt(percentTime)).toBeCloseTo(levelDb, 6);
  });

  it("keeps a level that is under the floor until the gain is added", () => {
    expect(gains.raisedBy([-90], [1]).levelAt(5)).toBeCloseTo(-60, 6);
  });

  it("is unbounded or silent for as long as the other level is", () => {
    const raised = gains.raisedBy([Infinity, 0, -Infinity], [0.01, 0.49, 0.5]);
    expect([raised.levelAt(0.9), raised.levelAt(50.1)]).toEqual([Infinity, -Infinity]);
    expect(raised.levelAt(1 + 4.9 / 2)).toBeCloseTo(30, 6);
  });
});
