import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { type BuildResult, build, type Plugin } from "esbuild";
import { FINDING_STYLES } from "../functions/report/html/styles.ts";
import { paletteStyles } from "../functions/report/plots/palette.ts";
import { HASHED_FOLDER } from "../infra/console-headers.ts";

const EXAMPLE_FOLDERS = {
  filings: "examples",
  hops: "examples/hops",
  derivations: "examples/derivations",
  receivers: "examples/receivers",
  studies: "examples/studies",
};

/** By file name; those of a file that holds a list, by id. */
function examplesIn(folder: string): Record<string, unknown> {
  const names = readdirSync(folder).filter((name) => name.endsWith(".json"));
  return Object.fromEntries(
    names.flatMap((name) => {
      const content = JSON.parse(readFileSync(join(folder, name), "utf8"));
      // The receivers' folder also holds links to check against them.
      if (folder === EXAMPLE_FOLDERS.receivers && [content].flat().some(({ kind }) => kind)) return [];
      return Array.isArray(content) ? content.map((each) => [each.id, each]) : [[basename(name, ".json"), content]];
    }),
  );
}

/** The modules that web/built.d.ts declares. */
const built: Plugin = {
  name: "built",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^built:/ }, ({ path }) => ({ path, namespace: "built" }));
    onLoad({ filter: /palette\.css$/, namespace: "built" }, () => ({ contents: paletteStyles(), loader: "css" }));
    onLoad({ filter: /finding\.css$/, namespace: "built" }, () => ({ contents: FINDING_STYLES, loader: "css" }));
    onLoad({ filter: /examples$/, namespace: "built" }, () => {
      const groups = Object.entries(EXAMPLE_FOLDERS).map(([group, folder]) => [group, examplesIn(folder)]);
      return { contents: JSON.stringify(Object.fromEntries(groups)), loader: "json" };
    });
  },
};

/** Writes index.html, config.json and the assets, whose names hold their content's hash. */
export async function bundleWeb(outdir: string): Promise<BuildResult> {
  const result = await build({
    entryPoints: ["web/main.tsx", "web/icon.svg"],
    entryNames: "[name]-[hash]",
    chunkNames: "part-[hash]",
    outdir: join(outdir, HASHED_FOLDER),
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    mainFields: ["browser", "module", "main"],
    target: ["es2023", "chrome120", "firefox121", "safari17.2"],
    loader: { ".svg": "copy" },
    plugins: [built],
    write: false,
    metafile: true,
    logLevel: "warning",
  });
  rmSync(outdir, { recursive: true, force: true });
  mkdirSync(join(outdir, HASHED_FOLDER), { recursive: true });
  let page = readFileSync("web/index.html", "utf8");
  for (const { path, contents } of result.outputFiles) {
    writeFileSync(path, contents);
    const name = basename(path);
    page = page.replace(`"${name.split("-")[0]}${extname(name)}"`, `"${HASHED_FOLDER}/${name}"`);
  }
  writeFileSync(join(outdir, "index.html"), page);
  // With no sign-in page named, the console takes a token. The stack writes its own.
  writeFileSync(join(outdir, "config.json"), "{}\n");
  return result;
}
