import { describe, expect, it } from "vitest";
import { LOOKS, siteOf } from "../../web/ui/map/content.ts";
import { dragged, fitted, kmPerPixel, onScreen, onSheet, roundNumberBelow, zoomed } from "../../web/ui/map/view.ts";

const SIZE = { width: 800, height: 500 };
const viewOf = (...positions) => fitted(positions.map(onSheet), SIZE, 10);
const kmApart = (view, from, to) => {
  const [[x, y], [farX, farY]] = [from, to].map((position) => onScreen(view, onSheet(position)));
  return Math.hypot(farX - x, farY - y) * kmPerPixel(view);
};

describe("the map's view", () => {
  // A degree of a great circle is 111.19 km, and at 60° a degree of longitude is half of that.
  it.each([
    [[10, 0], [11, 0], 111.19],
    [[10, 60], [11, 60], 55.6],
    [[10, -45.5], [10, -44.5], 111.19],
    [[179.5, 60], [-179.5, 60], 55.6],
  ])("puts %j and %j %d km apart by its scale, and both in view", (from, to, distanceKm) => {
    const view = viewOf(from, to);
    expect(kmApart(view, from, to)).toBeCloseTo(distanceKm, 1);
    for (const [x, y] of [from, to].map((position) => onScreen(view, onSheet(position))))
      expect(Math.min(x, y, SIZE.width - x, SIZE.height - y)).toBeGreaterThan(0);
  });

  it("keeps the place under the pointer still as it zooms", () => {
    const [view, place] = [viewOf([0, 40], [20, 55]), onSheet([4, 52])];
    const pixel = onScreen(view, place);
    expect(onScreen(zoomed(view, 3, pixel), place)).toEqual(pixel.map((each) => expect.closeTo(each, 6)));
  });

  it("has a scale at a pole, with nothing to show, and however far it is dragged", () => {
    for (const view of [viewOf([0, 90]), viewOf(), dragged(viewOf([0, 0]), [1e9, -1e9])])
      expect(kmPerPixel(view)).toSatisfy((km) => km > 0 && km < 100);
  });

  it("rounds a scale down to 1, 2 or 5", () => {
    expect([0.34, 1, 19, 73, 999].map(roundNumberBelow)).toEqual([0.2, 1, 10, 50, 500]);
  });
});

describe("a site", () => {
  it("takes 350° east as 10° west", () => {
    expect(siteOf({ latitudeDeg: 5, longitudeDeg: 350 }, LOOKS.pass).position).toEqual([-10, 5]);
  });

  it.each([{}, { latitudeDeg: 5 }, { latitudeDeg: "4.", longitudeDeg: 3 }, { latitudeDeg: 95, longitudeDeg: 3 }])(
    "is not made of %j",
    (fields) => expect(siteOf(fields, LOOKS.pass)).toBeUndefined(),
  );
});
