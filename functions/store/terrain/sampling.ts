import { type Heights, squareName } from "../../engine/model/terrain.ts";
import { MEAN_RADIUS_KM } from "../../radio/earth.ts";
import { RANGES } from "../../radio/p452/input.ts";
import type { Places } from "../../radio/terrain/geodesic.ts";
import { toRadians, wrap360 } from "../../radio/units.ts";
import type { Cells } from "./files.ts";
import type { OpenTile, TileCache } from "./tile-cache.ts";

type Load = () => Promise<void>;

const M_PER_DEG = 1000 * toRadians(MEAN_RADIUS_KM);
/** A place on the line between two squares may be served by either. This much takes it into the one to the south or west. */
const ACROSS_EDGE_DEG = 1e-7;
const EDGE_SHIFTS = [
  [1, 0],
  [0, 1],
  [1, 1],
] as const;

/** Looks up the heights of many places. It stops where a tile is not in memory, and goes on from there once it is. */
export class Sampling implements Heights {
  readonly heightsM: Float32Array;
  cellM = Infinity;
  /** The squares that were looked in, with or without tiles. */
  readonly squares = new Set<string>();
  readonly tiles = new Set<OpenTile>();
  private done = 0;
  private square?: { southDeg: number; westDeg: number; tiles: readonly OpenTile[] };
  private piece?: { tile: OpenTile; row: number; column: number; width: number; cells: Cells };

  constructor(
    private readonly cache: TileCache,
    private readonly places: Places,
  ) {
    this.heightsM = new Float32Array(places.latitudesDeg.length);
  }

  /** Gives what must be loaded before it is called again, or nothing when every height is known. */
  advance(): Load | undefined {
    const { latitudesDeg, longitudesDeg } = this.places;
    try {
      for (; this.done < this.heightsM.length; this.done++) {
        const latitudeDeg = latitudesDeg[this.done] as number;
        const longitudeDeg = longitudesDeg[this.done] as number;
        let found = this.heightAt(latitudeDeg, longitudeDeg);
        if (Number.isNaN(found)) found = this.heightAcrossEdge(latitudeDeg, longitudeDeg);
        if (typeof found !== "number") return found;
        this.heightsM[this.done] = found;
      }
      return undefined;
    } finally {
      // Held any longer, a piece would stay in memory after the cache had let it go.
      [this.square, this.piece] = [undefined, undefined];
    }
  }

  private heightAcrossEdge(latitudeDeg: number, longitudeDeg: number): number | Load {
    const onEdge = (deg: number): boolean => deg - Math.floor(deg) < ACROSS_EDGE_DEG;
    if (!onEdge(latitudeDeg) && !onEdge(longitudeDeg)) return Number.NaN;
    for (const [south, west] of EDGE_SHIFTS) {
      const found = this.heightAt(latitudeDeg - south * ACROSS_EDGE_DEG, longitudeDeg - west * ACROSS_EDGE_DEG);
      if (!Number.isNaN(found)) return found;
    }
    return Number.NaN;
  }

  private heightAt(latitudeDeg: number, longitudeDeg: number): number | Load {
    const southDeg = Math.floor(latitudeDeg);
    const westDeg = Math.floor(longitudeDeg);
    if (this.square?.southDeg !== southDeg || this.square.westDeg !== westDeg) {
      const name = squareName({ latitudeDeg, longitudeDeg });
      const tiles = this.cache.tilesIn(name);
      if (!tiles) return this.loaderOfSquare(name);
      this.squares.add(name);
      this.square = { southDeg, westDeg, tiles };
    }
    for (const tile of this.square.tiles) {
      const found = this.heightIn(tile, latitudeDeg, longitudeDeg);
      if (!Number.isNaN(found)) return found;
    }
    return Number.NaN;
  }

  /** A Copernicus tile stops one cell short of its south and east edges, so a tile serves up to one cell beyond its last. */
  private heightIn(tile: OpenTile, latitudeDeg: number, longitudeDeg: number): number | Load {
    const { rows, columns, columnDeg, pieceSize } = tile;
    const down = (tile.northDeg - latitudeDeg) / tile.rowDeg;
    const across = wrap360(longitudeDeg - tile.westDeg + columnDeg) / columnDeg - 1;
    if (down < -1 || down > rows + 1e-6 || across > columns + 1e-6) return Number.NaN;
    const row = Math.max(0, Math.min(rows - 1, Math.round(down)));
    const column = Math.max(0, Math.min(columns - 1, Math.round(across)));
    const firstRow = row - (row % pieceSize);
    const firstColumn = column - (column % pieceSize);
    if (this.piece?.tile !== tile || this.piece.row !== firstRow || this.piece.column !== firstColumn) {
      const cells = this.cache.piece(tile, firstRow, firstColumn);
      if (!cells) return this.loaderOfPiece(tile, firstRow, firstColumn);
      const width = Math.min(pieceSize, columns - firstColumn);
      this.piece = { tile, row: firstRow, column: firstColumn, width, cells };
      this.tiles.add(tile);
      this.cellM = Math.min(this.cellM, tile.rowDeg * M_PER_DEG);
    }
    const heightM = this.piece.cells[(row - firstRow) * this.piece.width + column - firstColumn] as number;
    // SRTM marks a void with -32768, and other tiles with some other height that no land has.
    return heightM >= RANGES.heightM.least && heightM <= RANGES.heightM.most ? heightM : Number.NaN;
  }

  // These two are apart so that the lookups above capture nothing, which would slow them.

  private loaderOfSquare(name: string): Load {
    return () => this.cache.openSquare(name);
  }

  private loaderOfPiece(tile: OpenTile, row: number, column: number): Load {
    return () => this.cache.loadPiece(tile, row, column);
  }
}
