import { InputError } from "../../engine/model/schema/problem.ts";

export interface TerrainFile {
  /** Its path below the folder or the prefix, with forward slashes. */
  name: string;
  size: number;
  /** Changes whenever the content does. */
  version: string;
}

/** Where the tiles and climate maps are kept: a folder, or a prefix in S3. */
export interface TerrainFiles {
  /** For the cache of a service that reads them. */
  cacheMb?: number | undefined;
  list(): Promise<TerrainFile[]>;
  /** The range lies within the file. */
  read(file: TerrainFile, offset: number, length: number): Promise<Uint8Array>;
  /** Of the content, for a report. */
  digest(file: TerrainFile): Promise<string>;
}

export class DamagedFileError extends InputError {
  constructor(
    { name }: TerrainFile,
    readonly why: string,
  ) {
    super([{ field: name, message: `is damaged: ${why}. Fetch it again, or remove it.` }]);
  }
}

/** A sound file that holds no heights which can be used, such as one in another projection. The message says why. */
export class UnusableFileError extends Error {}

/** The file is no longer the one that was listed. */
export class ChangedFileError extends InputError {
  constructor({ name }: TerrainFile) {
    super([{ field: name, message: "was changed or removed after the terrain was listed. Try again." }]);
  }
}

export type Cells = Int16Array | Float32Array;

/** A grid of heights, which is read in square pieces. The coordinates are those of the centre of its north-west cell. */
export interface Raster {
  northDeg: number;
  westDeg: number;
  rowDeg: number;
  columnDeg: number;
  rows: number;
  columns: number;
  pieceSize: number;
  /** The piece with this north-west cell, row after row. It ends where the grid does. */
  read(row: number, column: number): Promise<Cells>;
}
