import fc from "fast-check";
import { expect, it } from "vitest";
import { KINDS } from "../../../functions/engine/model/filings/filing.ts";
import { compileSchema } from "../../../functions/engine/model/schema/compile.ts";
import { plainlyValid } from "../../../functions/engine/model/schema/plainly-valid.ts";
import { seeded } from "../../support/arbitraries.ts";
import { linkAtSlot, uplink } from "../../support/filings.ts";

const awkward = [undefined, null, Number.NaN, Infinity, -1e9, 0.5, 361, "", "x", "5", "😀".repeat(150), true, [], {}];

it.each([linkAtSlot(), uplink()])("passes a plain $kind, and nothing that ajv refuses", (filing) => {
  const { schema } = KINDS[filing.kind];
  const [isPlainlyValid, validate] = [plainlyValid(schema), compileSchema(schema)];
  expect(isPlainlyValid(filing)).toBe(true);
  for (const name of [...Object.keys(schema.properties), "colour", "__proto__", "toString"]) {
    const { [name]: _, ...without } = filing;
    for (const changed of [without, ...awkward.map((value) => ({ ...filing, [name]: value }))])
      expect(!isPlainlyValid(changed) || validate(changed), name).toBe(true);
  }
  const property = fc.property(fc.anything(), (value) => !isPlainlyValid(value));
  fc.assert(property, seeded(200));
});
