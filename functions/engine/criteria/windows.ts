import { firstIndexWhere } from "../../radio/minimise.ts";
import { tuningOf } from "../model/bands.ts";
import { ROUNDING_ERROR } from "../model/outcome.ts";
import type { Band } from "../model/schema/fields.ts";

// A criterion holds in any one reference bandwidth, so only emissions that fall in the same window of that width add.

/** The part of an emission that a criterion counts. */
export interface Occupancy {
  bandMHz: Band;
  /** The least width of it that gives all the power that one reference bandwidth can hold. */
  fillMHz: number;
  /** Whether it comes and goes independently of its neighbours. */
  intermittent?: boolean;
}

export interface Window {
  centreMHz: number;
  /** The index of the first emission that made this window worth trying. */
  since: number;
  /** The emissions in it, in their own order, each with the width that counts. */
  members: { index: number; widthMHz: number }[];
}

export function startsOf(
  { bandMHz: [lowMHz, highMHz], fillMHz, intermittent }: Occupancy,
  referenceMHz: number,
): number[] {
  // Steady powers peak where an emission just fills the window. Intermittent ones can add in time across a shared edge.
  const straddling = intermittent ? [lowMHz - referenceMHz / 2, highMHz - referenceMHz / 2] : [];
  return [lowMHz + fillMHz - referenceMHz, highMHz - fillMHz, ...straddling];
}

function isAlike(a: Occupancy, b: Occupancy): boolean {
  return (
    a.bandMHz[0] === b.bandMHz[0] &&
    a.bandMHz[1] === b.bandMHz[1] &&
    a.fillMHz === b.fillMHz &&
    a.intermittent === b.intermittent
  );
}

/** The windows that an emission reaches, each with the width that counts there. They come by rising frequency. */
function widthsIn(
  windows: readonly Window[],
  { bandMHz: [lowMHz, highMHz], fillMHz }: Occupancy,
  referenceMHz: number,
): { window: Window; widthMHz: number }[] {
  const widths = [];
  const from = firstIndexWhere(windows.length, (at) => (windows[at] as Window).centreMHz + referenceMHz / 2 > lowMHz);
  for (
    let at = from, window = windows[at];
    window && window.centreMHz - referenceMHz / 2 < highMHz;
    window = windows[++at]
  ) {
    const insideMHz =
      Math.min(highMHz, window.centreMHz + referenceMHz / 2) - Math.max(lowMHz, window.centreMHz - referenceMHz / 2);
    const widthMHz = insideMHz > fillMHz - ROUNDING_ERROR ? fillMHz : Number(insideMHz.toPrecision(7));
    if (insideMHz > ROUNDING_ERROR) widths.push({ window, widthMHz });
  }
  return widths;
}

/** Every window in which the sum may be at its worst, by rising frequency. With an infinite reference there is one. */
export function windowsOf(emissions: readonly Occupancy[], referenceMHz: number): Window[] {
  const [first] = emissions;
  if (!first) return [];
  if (referenceMHz === Infinity) {
    const members = emissions.map(({ fillMHz }, index) => ({ index, widthMHz: fillMHz }));
    return [{ centreMHz: tuningOf(first.bandMHz).frequencyMHz, since: 0, members }];
  }
  const byStart = new Map<number, Window>();
  // Rounding is slow, and most emissions share a channel with an earlier one.
  const seen = new Set<number>();
  emissions.forEach((emission, since) => {
    if (since > 0 && isAlike(emission, emissions[since - 1] as Occupancy)) return;
    for (const unroundedMHz of startsOf(emission, referenceMHz)) {
      if (seen.has(unroundedMHz)) continue;
      seen.add(unroundedMHz);
      const startMHz = Number(unroundedMHz.toFixed(10));
      if (!byStart.has(startMHz)) byStart.set(startMHz, { centreMHz: startMHz + referenceMHz / 2, since, members: [] });
    }
  });
  const windows = [...byStart.values()].sort((a, b) => a.centreMHz - b.centreMHz);
  let inside: ReturnType<typeof widthsIn> = [];
  emissions.forEach((emission, index) => {
    if (index === 0 || !isAlike(emission, emissions[index - 1] as Occupancy))
      inside = widthsIn(windows, emission, referenceMHz);
    for (const { window, widthMHz } of inside) window.members.push({ index, widthMHz });
  });
  return windows;
}

function holdsAllOf(outer: Window, inner: Window): boolean {
  let at = 0;
  return inner.members.every(({ index, widthMHz }) => {
    while ((outer.members[at]?.index ?? Infinity) < index) at++;
    return outer.members[at]?.index === index && (outer.members[at]?.widthMHz ?? 0) >= widthMHz;
  });
}

/** Leaves out each window whose neighbour holds at least as much of every emission. */
export function fullestWindows(windows: readonly Window[]): Window[] {
  const kept: Window[] = [];
  for (const window of windows) {
    const last = kept.at(-1);
    if (last && holdsAllOf(last, window)) continue;
    while (kept.length > 0 && holdsAllOf(window, kept.at(-1) as Window)) kept.pop();
    kept.push(window);
  }
  return kept;
}
