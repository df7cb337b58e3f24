import { expect, it } from "vitest";
import { VERDICTS } from "../../functions/engine/model/verdict.ts";
import { PALETTE } from "../../functions/report/plots/palette.ts";

/** As WCAG 2 defines it. */
function contrast(...colours) {
  const [dim, bright] = colours
    .map((colour) => colour.match(/\w\w/g).map((part) => Number.parseInt(part, 16) / 255))
    .map((parts) => parts.map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4)))
    .map(([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05)
    .sort((a, b) => a - b);
  return bright / dim;
}

it.each(VERDICTS)("%s reads as text on its tint, and as a mark on land and sea, in both themes", (verdict) => {
  for (const theme of [0, 1]) {
    const against = (name) => contrast(PALETTE[verdict][theme], PALETTE[name][theme]);
    expect(against(`${verdict}-tint`)).toBeGreaterThanOrEqual(4.5);
    expect(Math.min(against("land"), against("sea"))).toBeGreaterThanOrEqual(3);
  }
});

it("swaps each light colour for only one dark colour", () => {
  const swaps = new Map(Object.values(PALETTE));
  expect(Object.values(PALETTE).filter(([light, dark]) => swaps.get(light) !== dark)).toEqual([]);
});
