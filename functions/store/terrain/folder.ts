import { createHash } from "node:crypto";
import { createReadStream, type Stats } from "node:fs";
import { open, readdir, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError } from "../../engine/model/schema/problem.ts";
import { isClimateMap, isTile } from "./catalogue.ts";
import { ChangedFileError, type TerrainFile, type TerrainFiles } from "./files.ts";

/** The folders on disk. Either may be left out, and both may be the same. */
export interface TerrainFolders {
  terrain?: string | undefined;
  climate?: string | undefined;
}

const versionOf = ({ size, mtimeMs }: Stats): string => `${size} ${mtimeMs}`;

async function filesIn(folder: string, wanted: (name: string) => boolean): Promise<TerrainFile[]> {
  const names = await readdir(folder, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ENOENT" && error.code !== "ENOTDIR") throw error;
    throw new InputError([{ field: folder, message: "is not a folder. Name the folder that holds the files." }]);
  });
  const files: TerrainFile[] = [];
  for (const name of names.map((each) => each.replaceAll(sep, "/")).filter(wanted)) {
    const stats = await stat(join(folder, name));
    if (stats.isFile()) files.push({ name, size: stats.size, version: versionOf(stats) });
  }
  return files;
}

/** Tiles and climate maps on disk, at any depth. */
export function folderFiles({ terrain, climate }: TerrainFolders): TerrainFiles {
  const pathOf = ({ name }: TerrainFile): string => join((isClimateMap(name) ? climate : terrain) ?? "", name);
  return {
    list: async () => [
      ...(terrain === undefined ? [] : await filesIn(terrain, isTile)),
      ...(climate === undefined ? [] : await filesIn(climate, isClimateMap)),
    ],
    async read(file, offset, length) {
      const handle = await open(pathOf(file)).catch((error: NodeJS.ErrnoException) => {
        throw error.code === "ENOENT" ? new ChangedFileError(file) : error;
      });
      try {
        const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, offset);
        if (bytesRead < length || versionOf(await handle.stat()) !== file.version) throw new ChangedFileError(file);
        return buffer;
      } finally {
        await handle.close();
      }
    },
    async digest(file) {
      const hash = createHash("sha256");
      await pipeline(createReadStream(pathOf(file)), hash);
      return `sha256:${hash.digest("hex")}`;
    },
  };
}
