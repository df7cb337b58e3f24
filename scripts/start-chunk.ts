import { dirname, relative, resolve } from "node:path";
import type { Plugin } from "esbuild";

/**
 * Keeps all that `start` imports in one chunk. esbuild makes a chunk for each set of entry points that share some code,
 * and Node takes longer to find and link eighty files than to parse them. So every lazy import is made to need `start`.
 */
export function inOneChunk(start: string): Plugin {
  return {
    name: "start-chunk",
    setup(bundle) {
      bundle.onResolve({ filter: /^\..*\.tsx?$/ }, ({ kind, path, importer }) =>
        kind === "dynamic-import"
          ? { namespace: "lazy", path: relative(".", resolve(dirname(importer), path)) }
          : undefined,
      );
      bundle.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
        contents: `import ${JSON.stringify(resolve(start))}; export * from ${JSON.stringify(resolve(path))};`,
        resolveDir: ".",
      }));
    },
  };
}
