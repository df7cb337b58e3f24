import { longitudeName } from "../../functions/engine/model/format.ts";
import type { Band } from "../../functions/engine/model/schema/fields.ts";
import type { ListedRule } from "./views.ts";

export const count = (value: number): string => value.toLocaleString("en-GB");

export const counted = (value: number, noun: string): string => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/** In UTC, as the rules' dates are. */
export const today = (): string => new Date().toISOString().slice(0, 10);

export const timeName = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;

export const latitudeName = (deg: number): string => `${Math.abs(deg)}° ${deg < 0 ? "S" : "N"}`;

/** To about ten metres. */
export function positionName(latitudeDeg: number, longitudeDeg: number): string {
  return `${latitudeName(Number(latitudeDeg.toFixed(4)))}, ${longitudeName(Number(longitudeDeg.toFixed(4)))}`;
}

/** `fixed-station` and `noiseTemperature` as words, for a name that comes with no title. */
export function inWords(name: string): string {
  const words = name.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[-_]/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}

/** Bands that overlap or touch are given as one. */
export function bandsName(bandsMHz: readonly Band[]): string {
  const joined: [number, number][] = [];
  for (const [low, high] of bandsMHz.toSorted((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && low <= last[1]) last[1] = Math.max(last[1], high);
    else joined.push([low, high]);
  }
  return joined.length > 0 ? `${joined.map((band) => band.join("–")).join(", ")} MHz` : "";
}

/** A band as the summary and the list's filter name it: `25250-27500`, or `none`. */
export function ruleBandName(ruleBand: string): string {
  const [lowMHz = 0, highMHz] = parseBand(ruleBand) ?? [];
  if (highMHz === undefined) return "In no rule's band";
  const inGHz = (frequencyMHz: number): number => Number((frequencyMHz / 1000).toFixed(9));
  return lowMHz >= 10_000 ? `${inGHz(lowMHz)}–${inGHz(highMHz)} GHz` : `${lowMHz}–${highMHz} MHz`;
}

/** By each type's name. Of two documents that define one, the later prevails. */
export function receiverTypeTitles(documents: readonly Pick<ListedRule, "receiverTypes">[]): Map<string, string> {
  return new Map(documents.flatMap(({ receiverTypes = [] }) => receiverTypes.map(({ name, title }) => [name, title])));
}

/** Reads `26200`, `25250-27500` or `25.25-27.5 GHz`, as MHz. Anything else, or a reversed range, is no band. */
export function parseBand(written: string): Band | undefined {
  const [, low, high = low, unit = ""] =
    /^\s*(\d{1,9}(?:\.\d{1,6})?)\s*(?:[-–]\s*(\d{1,9}(?:\.\d{1,6})?)\s*)?([MG]Hz)?\s*$/i.exec(written) ?? [];
  const inMHz = (figure = ""): number => Number(`${figure}e${/^g/i.test(unit) ? 3 : 0}`);
  return low !== undefined && Number(low) <= Number(high) ? [inMHz(low), inMHz(high)] : undefined;
}
