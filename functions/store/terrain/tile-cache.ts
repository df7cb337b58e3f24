import { type Catalogue, type CatalogueEntry, isHgt, isTile, problemIn, squaresOf } from "./catalogue.ts";
import { type Cells, DamagedFileError, type Raster, type TerrainFiles } from "./files.ts";
import { openHgt } from "./hgt.ts";

export const DEFAULT_CACHE_MB = 256;

export interface OpenTile extends Raster {
  entry: CatalogueEntry;
  digest: string;
}

export interface CacheOptions {
  /** The most that heights take in memory. One piece is kept whatever its size. */
  cacheMb?: number | undefined;
  /** Treats a damaged tile as absent, and says so in reports. By default it stops the calculation. */
  skipsDamaged?: boolean;
}

const pieceKey = ({ entry }: OpenTile, row: number, column: number): string => `${row} ${column} ${entry.name}`;

/** Opens tiles when they are first wanted, and keeps the pieces of them that were used last. */
export class TileCache {
  private readonly entries = new Map<string, CatalogueEntry[]>();
  private readonly opened = new Map<CatalogueEntry, OpenTile>();
  private readonly squares = new Map<string, OpenTile[]>();
  private readonly problems = new Map<CatalogueEntry, string>();
  /** The least recently used first. */
  private readonly pieces = new Map<string, Cells>();
  private readonly loading = new Map<string, Promise<void>>();
  private heldBytes = 0;

  constructor(
    private readonly files: TerrainFiles,
    private readonly catalogue: Catalogue,
    private readonly options: CacheOptions,
  ) {
    for (const entry of catalogue) {
      for (const square of squaresOf(entry))
        if (!this.entries.get(square)?.push(entry)) this.entries.set(square, [entry]);
    }
  }

  get bytes(): number {
    return this.heldBytes;
  }

  /** The finest first. Undefined until `openSquare` has run, unless there are none. */
  tilesIn(square: string): readonly OpenTile[] | undefined {
    return this.entries.has(square) ? this.squares.get(square) : [];
  }

  /** The files that might have served a square and cannot be used, each as a sentence. */
  problemsIn(square: string): string[] {
    const unplaced = this.catalogue.filter(({ name, problem }) => problem && isTile(name));
    return [...(this.entries.get(square) ?? []), ...unplaced].flatMap((entry) => {
      const problem = entry.problem ?? this.problems.get(entry);
      return problem ? [`${entry.name} ${problem}.`] : [];
    });
  }

  openSquare(square: string): Promise<void> {
    return this.once(square, async () => {
      const entries = this.entries.get(square) ?? [];
      for (const entry of entries) {
        if (!this.opened.has(entry) && !this.problems.has(entry)) await this.guarded(entry, () => this.open(entry));
      }
      const tiles = entries.flatMap((entry) => this.opened.get(entry) ?? []);
      this.squares.set(
        square,
        tiles.sort((a, b) => a.rowDeg - b.rowDeg),
      );
    });
  }

  /** The piece with this north-west cell, if it is in memory. */
  piece(tile: OpenTile, row: number, column: number): Cells | undefined {
    const key = pieceKey(tile, row, column);
    const cells = this.pieces.get(key);
    if (cells && this.pieces.delete(key)) this.pieces.set(key, cells);
    return cells;
  }

  loadPiece(tile: OpenTile, row: number, column: number): Promise<void> {
    const key = pieceKey(tile, row, column);
    return this.once(key, () => this.guarded(tile.entry, async () => this.keep(key, await tile.read(row, column))));
  }

  private async open(entry: CatalogueEntry): Promise<void> {
    const [southDeg = 0, westDeg = 0] = entry.bounds ?? [];
    const { raster, cells } = isHgt(entry.name)
      ? await openHgt(this.files, entry, southDeg, westDeg)
      : { raster: await (await import("./geotiff.ts")).openGeoTiff(this.files, entry), cells: undefined };
    const tile = { entry, digest: await this.files.digest(entry), ...raster };
    this.opened.set(entry, tile);
    if (cells) this.keep(pieceKey(tile, 0, 0), cells);
  }

  private keep(key: string, cells: Cells): void {
    const maxBytes = (this.options.cacheMb ?? DEFAULT_CACHE_MB) * 2 ** 20;
    for (const [oldKey, old] of this.pieces) {
      if (this.heldBytes + cells.byteLength <= maxBytes) break;
      this.pieces.delete(oldKey);
      this.heldBytes -= old.byteLength;
    }
    this.heldBytes += cells.byteLength - (this.pieces.get(key)?.byteLength ?? 0);
    this.pieces.set(key, cells);
  }

  /** A file that turns out to be of no use is set aside for good. */
  private async guarded(entry: CatalogueEntry, read: () => Promise<void>): Promise<void> {
    try {
      await read();
    } catch (error) {
      const problem = problemIn(error)?.problem;
      if (!problem || (error instanceof DamagedFileError && !this.options.skipsDamaged)) throw error;
      this.problems.set(entry, problem);
      this.opened.delete(entry);
      for (const square of squaresOf(entry)) this.squares.delete(square);
    }
  }

  /** Calculations that want the same thing at once share one read of it. */
  private once(key: string, load: () => Promise<void>): Promise<void> {
    const running = this.loading.get(key) ?? load().finally(() => this.loading.delete(key));
    this.loading.set(key, running);
    return running;
  }
}
