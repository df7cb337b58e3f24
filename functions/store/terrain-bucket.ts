import type { Objects } from "./objects.ts";
import { TERRAIN_PREFIX } from "./settings.ts";
import { ChangedFileError, type TerrainFiles } from "./terrain/files.ts";

/** Tiles and climate maps under the data bucket's prefix, at any depth. A file's version is its ETag. */
export function bucketFiles(objects: Objects): TerrainFiles {
  return {
    list: async () =>
      (await objects.list(TERRAIN_PREFIX)).map(({ key, size, etag }) => ({
        name: key.slice(TERRAIN_PREFIX.length),
        size,
        version: etag,
      })),
    async read(file, offset, length) {
      if (length === 0) return Buffer.alloc(0);
      const found = await objects.getRange(TERRAIN_PREFIX + file.name, offset, length);
      if (found?.etag !== file.version) throw new ChangedFileError(file);
      return found.bytes;
    },
    digest: async ({ version }) => `etag:${version}`,
  };
}
