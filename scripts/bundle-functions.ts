import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildResult, build, transform } from "esbuild";
import { routes as checkRoutes } from "../functions/api/routes/checks.ts";
import { FUNCTION_NAMES, type FunctionName } from "../infra/definition.ts";
import { NODE_BUNDLE } from "./node-bundle.ts";
import { FILING_SCHEMAS, precompiled } from "./precompile.ts";
import { inOneChunk } from "./start-chunk.ts";

/** What every request needs. */
const API_START = "functions/handlers/api.ts";
/** What a first check is held to. */
const API_SCHEMAS = [...FILING_SCHEMAS, ...checkRoutes.flatMap(({ query }) => query ?? [])];

const CHUNK_URL = 'const chunkUrl = require("node:url").pathToFileURL(__filename).href;';
const ENTRY = `import { createRequire } from "node:module";
export const { handler } = createRequire(import.meta.url)("./handler.cjs");
`;

/**
 * What is imported lazily stays in chunks, which a cold start never reads. esbuild splits only ES modules, so each chunk is
 * then made CommonJS, which Node loads much sooner.
 */
async function bundleFunction(name: FunctionName, outdir: string): Promise<BuildResult> {
  mkdirSync(outdir, { recursive: true });
  const result = await build({
    ...NODE_BUNDLE,
    entryPoints: { handler: `functions/handlers/${name}.ts` },
    outdir,
    outExtension: { ".js": ".cjs" },
    splitting: true,
    banner: {},
    plugins: [
      precompiled(name === "api" ? API_SCHEMAS : [], outdir),
      ...(name === "api" ? [inOneChunk(API_START)] : []),
    ],
    write: false,
  });
  for (const { path, text } of result.outputFiles ?? []) {
    const { code } = await transform(text, {
      format: "cjs",
      platform: "node",
      supported: { "dynamic-import": false },
      define: { "import.meta.url": "chunkUrl" },
      banner: `"use strict";${text.includes("import.meta.url") ? CHUNK_URL : ""}`,
      legalComments: "none",
      minifyWhitespace: true,
      minifySyntax: true,
    });
    writeFileSync(path, code);
  }
  writeFileSync(join(outdir, "index.mjs"), ENTRY);
  return result;
}

/** Writes `<name>/index.mjs` for each function. */
export async function bundleFunctions(outdir: string): Promise<BuildResult[]> {
  rmSync(outdir, { recursive: true, force: true });
  const results = await Promise.all(FUNCTION_NAMES.map((name) => bundleFunction(name, join(outdir, name))));
  cpSync("rules", join(outdir, "rules", "rules"), { recursive: true });
  return results;
}
