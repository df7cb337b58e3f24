// Every colour of the plots, the reports and the console. Reports are always light; the console follows the system.

/** Each verdict's colour reads as text on its tint, at 4.5:1 or more. */
const VERDICT_COLOURS = {
  pass: ["#18733f", "#5fce8e"],
  "pass-tint": ["#e9f6ee", "#16301f"],
  fail: ["#b3261e", "#ff8a80"],
  "fail-tint": ["#fdf0ee", "#3b1d1c"],
  coordinate: ["#a35a00", "#f5b556"],
  "coordinate-tint": ["#fdf5e4", "#362913"],
  incomplete: ["#6547b8", "#bba6ff"],
  "incomplete-tint": ["#f3f0fc", "#2a2445"],
  "not-covered": ["#626d79", "#9ca8b5"],
  "not-covered-tint": ["#f1f3f5", "#252d36"],
} as const;

/** Light, then dark. A plot is recoloured by value, so two names with one light value must have one dark value. */
export const PALETTE = {
  ...VERDICT_COLOURS,
  ink: ["#1b232c", "#e5eaf0"],
  muted: ["#525d69", "#a5b1be"],
  paper: ["#ffffff", "#1a2028"],
  desk: ["#f3f5f7", "#11161c"],
  line: ["#dde2e7", "#323b46"],
  edge: ["#87919c", "#6d7987"],
  blue: ["#17568f", "#82bbf2"],
  "strong-blue": ["#10436f", "#aad2f8"],
  "pale-blue": ["#eaf2fa", "#1c2f43"],
  red: VERDICT_COLOURS.fail,
  "pale-red": VERDICT_COLOURS["fail-tint"],
  amber: VERDICT_COLOURS.coordinate,
  "pale-amber": VERDICT_COLOURS["coordinate-tint"],
  grid: ["#e2e6ea", "#2c343e"],
  ground: ["#e6e2d9", "#37352f"],
  stone: ["#aaa394", "#736e62"],
  "blue-fill": ["#b9d3ea", "#2b4d70"],
  "red-fill": ["#f6d5d1", "#552a28"],
  "amber-fill": ["#f7dfb4", "#54401c"],
  "shade-1": ["#0b2b4d", "#e0effd"],
  "shade-2": ["#17558d", "#a5cdf2"],
  "shade-3": ["#4687bf", "#65a1d6"],
  "shade-4": ["#86b3d9", "#3f73a3"],
  "shade-5": ["#bfd7ec", "#2c4d6e"],
  "shade-6": ["#e6eff7", "#212f40"],
  sea: ["#dbe9f3", "#121c27"],
  land: ["#f8f6f0", "#272e36"],
  border: ["#b3b2aa", "#4f5a66"],
} as const satisfies Record<string, readonly [light: string, dark: string]>;

export type ColourName = keyof typeof PALETTE;

export const DARK_SCREEN = "screen and (prefers-color-scheme: dark)";

export const light = (name: ColourName): string => PALETTE[name][0];

/** For a style sheet that the console shares with a report, where the variable is not set. */
export const themed = (name: ColourName): string => `var(--${name}, ${light(name)})`;

/**
 * The palette as the console's CSS variables. A plot holds plain light colours, so that it reads in any program that
 * opens a report; here each is swapped for its dark one.
 */
export function paletteStyles(): string {
  const entries = Object.entries(PALETTE);
  const variables = (scheme: 0 | 1): string => entries.map(([name, pair]) => `--${name}: ${pair[scheme]};`).join(" ");
  const swaps = [...new Map(Object.values(PALETTE) as (readonly [string, string])[])].flatMap(([from, to]) => [
    `.plot[fill="${from}"], .plot [fill="${from}"] { fill: ${to}; }`,
    `.plot [stroke="${from}"] { stroke: ${to}; }`,
  ]);
  return `:root { ${variables(0)} }
@media ${DARK_SCREEN} { :root { color-scheme: dark; ${variables(1)} } ${swaps.join("\n")} }`;
}
