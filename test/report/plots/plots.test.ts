import { build } from "esbuild";
import { SaxesParser } from "saxes";
import { expect, it } from "vitest";
import { bandsFigure } from "../../../functions/report/charts/bands.ts";
import { budgetFigure } from "../../../functions/report/charts/budget.ts";
import { studyFigure } from "../../../functions/report/charts/study.ts";
import { azimuthAxis } from "../../../functions/report/plots/axes.ts";
import { trace } from "../../../functions/report/plots/marks.tsx";
import { plotSvg } from "../../../functions/report/plots/svg.tsx";
import { assessment, figuresFor } from "../../support/figures.ts";
import { linkAtSlot, satellite } from "../../support/filings.ts";
import { shippedRules } from "../../support/rules.ts";

const MARKUP = '</title><b id="x">&';
const study = (fields) => studyFigure({ studyId: MARKUP, referenceBandwidthMHz: 1, ...fields });
const map = (levelsDbw) =>
  study({
    kind: "pointing-map",
    eastDeg: [-1, 1],
    northDeg: [0],
    levelsDbw,
    worst: { eastDeg: 1, northDeg: 0, meanDbw: levelsDbw[0][1] },
  });
const azimuths = [0, 180].map((azimuthDeg) => ({ azimuthDeg, meanDbw: azimuthDeg ? -150 : null, peakDbw: null }));
const figures = [
  ...figuresFor(linkAtSlot(), {}),
  ...[{ latitudeDeg: 0, elevationDeg: 90 }, { latitudeDeg: -90 }, { azimuthDeg: null }].flatMap((fields) =>
    figuresFor(linkAtSlot(fields)),
  ),
  ...[satellite(), satellite({ orbit: null }), assessment(), assessment({ levels: null })].flatMap((each) =>
    figuresFor(each),
  ),
  map([[null, -150]]),
  map([[null, null]]),
  study({ kind: "azimuth-sweep", azimuths, worst: azimuths[1] }),
  study({ kind: "time-distribution", distribution: [], complete: false }),
  budgetFigure(MARKUP, [{ label: MARKUP, percent: 120 }], 5),
  budgetFigure("Empty", []),
  bandsFigure(shippedRules.documents.values()),
  bandsFigure([]),
];

it.each(figures)("$title is well-formed, described and free of styles, narrow or wide", (figure) => {
  for (const width of [320, 900]) {
    const svg = plotSvg(figure, width);
    const [tags, texts] = [[], []];
    const parser = new SaxesParser();
    parser.on("opentag", (tag) => tags.push(tag));
    parser.on("text", (text) => texts.push(text));
    parser.write(svg).close();
    expect(texts.slice(0, 2)).toEqual([figure.title, figure.description]);
    expect(Number(tags[0].attributes.width)).toBeLessThanOrEqual(width);
    expect(tags.filter(({ name, attributes }) => name === "style" || name === "b" || attributes.style)).toEqual([]);
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  }
});

it("names azimuths as bearings on an axis that runs through north", () => {
  expect(azimuthAxis([-180, 180], 300).ticks.map(({ text }) => text)).toEqual([
    "180 S",
    "270 W",
    "0 N",
    "90 E",
    "180 S",
  ]);
});

it("breaks a line where there is no value", () => {
  const same = { at: (value) => value };
  const points = [1, 2, null, 4].map((level, index) => [index, level]);
  expect(trace(same, same, points)).toBe("M0 1h0L1 2M3 4h0");
});

it("bundles for a browser without the engine", async () => {
  const { metafile } = await build({
    entryPoints: ["functions/report/plots/plot.tsx", "functions/report/html/finding.tsx"],
    bundle: true,
    write: false,
    metafile: true,
    outdir: "unwritten",
  });
  const fromEngine = Object.keys(metafile.inputs).filter((path) => /functions\/(engine|radio)|typebox/.test(path));
  expect(fromEngine).toEqual([
    "functions/engine/model/format.ts",
    "functions/engine/bounds/strictest.ts",
    "functions/engine/bounds/wording.ts",
    "functions/engine/model/lists.ts",
    "functions/engine/model/verdict.ts",
    "functions/engine/model/supplied.ts",
  ]);
});
