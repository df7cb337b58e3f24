const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => 10 ** power);

function powerOfTen(digits: number): number {
  return POWERS_OF_TEN[digits] ?? 10 ** digits;
}

/** To at most `digits` decimals. */
export function roundTo(value: number, digits: number): number {
  const scaled = value * powerOfTen(digits);
  const rounded = Math.round(scaled);
  // Away from a tie, rounding the product gives what toFixed does, in a fraction of the time.
  const isClear = Math.abs(scaled) < 1e15 && Math.abs(scaled - rounded) < (Math.abs(scaled) < 1e12 ? 0.49 : 0.25);
  return (isClear ? rounded / powerOfTen(digits) : Number(value.toFixed(digits))) + 0;
}

/** `.5` for 500 and so on. */
const THOUSANDTHS = Array.from({ length: 1000 }, (_, count) => String(count / 1000).slice(1));

/** What `String` gives. Most figures have few decimals, and joining whole numbers is several times quicker than printing a fraction. */
export function printNumber(value: number): string {
  const count = Math.round(Math.abs(value) * 1000);
  if (!(count < 1e9) || count / 1000 !== Math.abs(value)) return String(value);
  return `${value < 0 ? "-" : ""}${Math.floor(count / 1000)}${THOUSANDTHS[count % 1000]}`;
}

/** A figure for a sentence: at most `digits` decimals, with no trailing zeros. */
export function formatNumber(value: number, digits = 2): string {
  return printNumber(roundTo(value, digits));
}

export function longitudeName(longitudeDeg: number): string {
  return `${formatNumber(Math.abs(longitudeDeg), 3)}° ${longitudeDeg < 0 ? "W" : "E"}`;
}

export function bandwidthName(bandwidthMHz: number): string {
  if (bandwidthMHz >= 1) return `${formatNumber(bandwidthMHz, 6)} MHz`;
  return bandwidthMHz >= 0.001
    ? `${formatNumber(bandwidthMHz * 1e3, 6)} kHz`
    : `${formatNumber(bandwidthMHz * 1e6, 6)} Hz`;
}

/** A unit per reference bandwidth: `dBW/MHz`, `dBW/m²/4 kHz`. */
export function unitPer(unit: string, bandwidthMHz: number): string {
  return `${unit}/${bandwidthName(bandwidthMHz).replace(/^1 /, "")}`;
}

/** Rounds toward the safe side of a limit, ignoring what is only floating-point noise. */
export function roundUp(value: number, digits = 2): number {
  return Math.ceil(value * powerOfTen(digits) - 5e-9) / powerOfTen(digits) + 0;
}

export function roundDown(value: number, digits = 2): number {
  return 0 - roundUp(-value, digits);
}

export function percentName(percentTime: number): string {
  return `${Number(percentTime.toPrecision(4))} %`;
}

const MAX_NAMED = 6;

export function carrierNames(ids: readonly string[]): string {
  return ids.length > MAX_NAMED
    ? `${ids.slice(0, MAX_NAMED).join(", ")} and ${ids.length - MAX_NAMED} more`
    : ids.join(", ");
}
