import { expect, it } from "vitest";
import { KINDS } from "../../functions/engine/model/filings/filing.ts";
import { headerNames } from "../../functions/intake/rows/names.ts";
import { bandsName, parseBand } from "../../web/lib/words.ts";
import { meaningInWords } from "../../web/pages/imports/wording.ts";

it.each(Object.keys(KINDS))("the words offered for a column's meaning are read as that field of a %s", (kind) => {
  const names = headerNames([kind]);
  const readable = Object.keys(KINDS[kind].schema.properties).filter((name) => names.read(name));
  expect(readable.length).toBeGreaterThan(5);
  for (const name of readable) {
    const [plain, worded] = [names.read(name), names.read(meaningInWords(name))];
    expect.soft([worded?.field.name, worded?.unit], meaningInWords(name)).toEqual([plain.field.name, plain.unit]);
  }
});

it.each([
  ["26200", [26_200, 26_200]],
  ["25.25-27.5 GHz", [25_250, 27_500]],
  ["400 – 406 mhz", [400, 406]],
  ["406-400", undefined],
])("a filter reads the band %s", (typed, bandMHz) => {
  expect(parseBand(typed)).toEqual(bandMHz);
});

it("names bands that overlap or touch as one", () => {
  const bandsMHz = [
    [2200, 2290],
    [402, 405],
    [401, 402],
    [403, 404],
  ];
  expect(bandsName(bandsMHz)).toBe("401–405, 2200–2290 MHz");
});
