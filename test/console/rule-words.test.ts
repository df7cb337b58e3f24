import { readdirSync, readFileSync } from "node:fs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { scopeOf } from "../../web/pages/rules/conditions.ts";
import { standingPhrase } from "../../web/pages/rules/standing.tsx";

describe("a provision's conditions", () => {
  it("read as phrases, with their alternatives and exceptions apart", () => {
    const appliesTo = {
      kind: "space-station",
      bandsMHz: [[2200, 2290]],
      service: ["space-research", "eess"],
      anyOf: [{ inclinationDeg: { atLeast: 35, atMost: 145 } }, { deepSpace: false, ituRegion: [1, 3] }],
      except: [{ withinMHz: [2200, 2245] }],
    };
    expect(scopeOf(appliesTo)).toEqual({
      always: "the service is space research or Earth exploration-satellite",
      alternatives: [
        "the inclination is at least 35° and at most 145°",
        "it does not serve deep space, and it concerns ITU Region 1 or 3",
      ],
      exceptions: ["the emission lies within 2200–2245 MHz"],
    });
  });

  it("show no JSON in any shipped document", () => {
    const phrases = readdirSync("rules")
      .filter((name) => name.endsWith(".json"))
      .flatMap((name) => JSON.parse(readFileSync(`rules/${name}`, "utf8")).provisions ?? [])
      .flatMap(({ appliesTo }) => Object.values(scopeOf(appliesTo)).flat());
    expect(phrases.length).toBeGreaterThan(100);
    expect(phrases.filter((each) => /\b(?!dB)[a-z]+[A-Z]|[{[]|undefined| is (yes|no)\b/.test(each))).toEqual([]);
  });
});

describe("a document's standing on 1 June 2030", () => {
  afterEach(() => vi.useRealTimers());

  it.each([
    [{ status: "current", effectiveFrom: "2031-01-01", inForce: false }, "Binds from 2031-01-01"],
    [{ status: "current", effectiveFrom: "2018-01-01", inForce: true }, "In force since 2018-01-01"],
    [{ status: "superseded", effectiveUntil: "2031-01-01", inForce: true }, "In force until 2031-01-01"],
    [{ status: "current", effectiveUntil: "2030-01-01", inForce: false }, "Lapsed on 2030-01-01"],
    [{ status: "current", effectiveFrom: "2018-01-01", inForce: false }, "Superseded"],
    [{ status: "draft", effectiveFrom: "2031-01-01", inForce: false }, "Draft"],
  ])("for %j is %s", (rule, phrase) => {
    vi.useFakeTimers({ toFake: ["Date"], now: new Date("2030-06-01") });
    expect(standingPhrase(rule)).toBe(phrase);
  });
});
