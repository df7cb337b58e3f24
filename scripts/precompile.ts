import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { TSchema } from "@sinclair/typebox";
import { _, Ajv } from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { digestOf } from "../functions/engine/model/documents/digest.ts";
import { KINDS } from "../functions/engine/model/filings/filing.ts";
import { AJV_OPTIONS } from "../functions/engine/model/schema/compile.ts";
import { fileHash, readRuleFiles } from "../functions/store/rule-files.ts";

export const FILING_SCHEMAS: readonly TSchema[] = Object.values(KINDS).map((kind) => kind.schema);

const SCHEMA_FOLDER = resolve("functions/engine/model/schema");
const COMMON_JS: BuildOptions = {
  bundle: true,
  platform: "node",
  format: "cjs",
  minifyWhitespace: true,
  minifySyntax: true,
};

function fingerprint(schema: TSchema): string {
  return createHash("sha256").update(JSON.stringify(schema)).digest("hex").slice(0, 32);
}

function validatorSource(schema: TSchema): string {
  const ajv = new Ajv({
    ...AJV_OPTIONS,
    code: { ...AJV_OPTIONS.code, source: true, formats: _`{ date: require("./dates.ts").isDate }` },
  });
  return standaloneCode(ajv, ajv.compile(schema));
}

/** Takes the place of compile.ts. */
function lookupSource(fingerprints: readonly string[]): string {
  return `
    import { createHash } from "node:crypto";
    import { createRequire } from "node:module";
    const load = createRequire(import.meta.url);
    export function compileSchema(schema) {
      const key = createHash("sha256").update(JSON.stringify(schema)).digest("hex").slice(0, 32);
      return ${JSON.stringify(fingerprints)}.includes(key) ? load("./validators/" + key + ".cjs") : load("./validators/ajv.cjs").compileSchema(schema);
    }`;
}

/**
 * Compiles these schemas now, in place of at every start, where ajv would take longer than all the rest.
 * Each validator is a file beside the bundle, read on first use and named by its schema's content, so it cannot be stale.
 * Any other schema still goes to ajv, which is loaded only then.
 */
export function precompiled(schemas: readonly TSchema[], outdir: string): Plugin {
  return {
    name: "precompiled-validators",
    setup(bundle) {
      bundle.onResolve({ filter: /^\.\/compile\.ts$/ }, ({ resolveDir }) =>
        resolveDir === SCHEMA_FOLDER ? { namespace: "validators", path: "lookup" } : undefined,
      );
      bundle.onLoad({ filter: /./, namespace: "validators" }, () => ({
        contents: lookupSource(schemas.map(fingerprint)),
      }));
      bundle.onEnd(async () => {
        const folder = join(outdir, "validators");
        await Promise.all([
          build({ ...COMMON_JS, entryPoints: [join(SCHEMA_FOLDER, "compile.ts")], outfile: join(folder, "ajv.cjs") }),
          ...schemas.map((schema) =>
            build({
              ...COMMON_JS,
              stdin: { contents: validatorSource(schema), resolveDir: SCHEMA_FOLDER },
              outfile: join(folder, `${fingerprint(schema)}.cjs`),
            }),
          ),
        ]);
      });
    },
  };
}

/** Fills in validated-rules.ts with the shipped documents that are valid just as they are written. */
export const prevalidatedRules: Plugin = {
  name: "prevalidated-rules",
  setup(bundle) {
    bundle.onLoad({ filter: /[\\/]validated-rules\.ts$/ }, () => {
      const known = [...readRuleFiles("rules")].flatMap(([document, path]) => {
        const text = readFileSync(path, "utf8");
        return isDeepStrictEqual(JSON.parse(text), document) ? [[fileHash(text), digestOf(document)]] : [];
      });
      return { contents: `export const VALIDATED_RULES = ${JSON.stringify(Object.fromEntries(known))};` };
    });
  },
};
