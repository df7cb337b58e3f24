import titles from "./field-titles.json" with { type: "json" };

// `npm run generate` writes field-titles.json from the schemas, so that the browser need not load them.

export interface FieldTitle {
  title: string;
  unit?: string | undefined;
  /** Set for a title that is not a noun, such as "Installed on", and so needs quotation marks in a sentence. */
  quoted?: boolean | undefined;
  /** Set where its values are a fixed list. */
  isChoice?: boolean | undefined;
  /** For a column that is not a filing's field, the field that it goes to make. */
  makes?: string | undefined;
}

const TITLES: ReadonlyMap<string, FieldTitle> = new Map(Object.entries(titles));

export const knownField = (name: string): FieldTitle | undefined => TITLES.get(name);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** For the middle of a sentence. An abbreviation or a symbol, such as ITU or N0, keeps its capitals. */
export const uncapitalised = (text: string): string =>
  /^[A-Z][a-z.]/.test(text) ? text.charAt(0).toLowerCase() + text.slice(1) : text;

const UNIT_ENDING = /(?<=[a-z\d])(Db\w*|Deg|Km2?|MHz|Percent)$/;
const ABBREVIATIONS: Record<string, string> = { eirp: "e.i.r.p.", erp: "e.r.p.", pfd: "flux", omm: "OMM", tle: "TLE" };

/** A name that has no title, such as `mainBeamEirpDbw`, as words and without its unit. */
export function nameInWords(name: string): string {
  const words = name
    .replace(UNIT_ENDING, "")
    .replace(/PercentTime$/, " share of time")
    .split(/(?<=[a-z\d])(?=[A-Z])|[-_ ]/)
    .map((word) => word.toLowerCase());
  return capitalised(words.map((word) => (Object.hasOwn(ABBREVIATIONS, word) ? ABBREVIATIONS[word] : word)).join(" "));
}

const ENTRY_NAMES = new Map([
  ["emissions", "Carrier"],
  ["shells", "Further shell"],
  ["interferers", "Interferer"],
  ["obstacles", "Obstacle"],
  ["levels", "Level"],
  ["points", "Point"],
  ["horizon", "Skyline point"],
  ["spectrumMask", "Mask point"],
  ["terrainProfiles", "Terrain profile"],
]);

/** What one entry of a list is called. */
export const entryName = (list: string): string | undefined => ENTRY_NAMES.get(list);

/** `emissions[1].bandwidthMHz` is "Carrier 2: bandwidth". */
export function fieldTitle(path: string): string {
  const titles = path.split(".").map((part) => {
    const [, name = part, index] = /^(.+?)\[(\d+)\]/.exec(part) ?? [];
    const title = knownField(name)?.title ?? nameInWords(name);
    return index === undefined ? title : `${entryName(name) ?? `${title}, entry`} ${Number(index) + 1}`;
  });
  return titles.map((title, depth) => (depth === 0 ? title : uncapitalised(title))).join(": ");
}

/** A field's title for the middle of a sentence. */
export function fieldPhrase(path: string): string {
  if (knownField(path)?.quoted) return `“${fieldTitle(path)}”`;
  return uncapitalised(fieldTitle(path)).replaceAll(": ", "’s ").replace(/^the /, "");
}

const CHOICE_NAMES = new Map([
  ["tle", "Two-line elements (TLE)"],
  ["omm", "Mean elements (OMM)"],
  ["eess", "Earth exploration-satellite"],
  ["metsat", "Meteorological-satellite"],
  ["pmp-central", "Multipoint central station"],
  ["pmp-outstation", "Multipoint out-station"],
  ["space-to-earth", "Space-to-Earth"],
  ["short-range-device", "Short-range device"],
  ["dmy", "Day, month, year"],
  ["mdy", "Month, day, year"],
  ["eirp", "E.i.r.p."],
  ["erp", "E.r.p."],
  ["ook", "On-off keying"],
  ["ask", "Amplitude-shift keying"],
  ["fsk", "Frequency-shift keying"],
  ["psk", "Phase-shift keying"],
]);

/** One of a field's fixed choices, or a truth value. The name of a Recommendation stays as it is. */
export function choiceName(choice: unknown): string {
  if (typeof choice === "boolean") return choice ? "Yes" : "No";
  const name = String(choice);
  if (/^[a-z]+[A-Z]\w*$/.test(name)) return fieldTitle(name);
  const keepsHyphens = /-to-|-way$|-satellite$|[A-Z\d]/.test(name);
  return CHOICE_NAMES.get(name) ?? capitalised(keepsHyphens ? name : name.replaceAll("-", " "));
}
