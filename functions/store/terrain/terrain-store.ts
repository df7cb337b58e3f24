import { Survey } from "../../engine/check/survey.ts";
import type { Gap, Heights, Terrain, TerrainRecord, Tiles } from "../../engine/model/terrain.ts";
import { squareName, TilesNotLoaded } from "../../engine/model/terrain.ts";
import type { Coordinates } from "../../radio/great-circle.ts";
import type { Places } from "../../radio/terrain/geodesic.ts";
import { type Catalogue, isTile } from "./catalogue.ts";
import type { Climate } from "./climate-maps.ts";
import type { TerrainFiles } from "./files.ts";
import { Sampling } from "./sampling.ts";
import { type CacheOptions, TileCache } from "./tile-cache.ts";

/** All that a calculation has asked of the terrain, as plain data. */
export interface TerrainUse {
  /** Each file's digest, by name. */
  files: Map<string, string>;
  /** By reason. */
  gaps: Map<string, Gap>;
  /** The squares in which it looked for heights. A change to the tiles elsewhere cannot alter its result. */
  squares: Set<string>;
}

const MAX_NAMED_PROBLEMS = 2;

/** The terrain as one calculation sees it. */
export class TerrainReader implements Terrain {
  readonly tiles: Tiles | undefined;
  readonly climateMaps?: () => Climate["maps"];
  /** The answers that had to be waited for. Kept, they let a calculation finish that needs more tiles than the cache holds. */
  private readonly awaited = new Map<string, Heights>();

  constructor(
    cache: TileCache | undefined,
    climate: Climate | undefined,
    readonly use: TerrainUse = { files: new Map(), gaps: new Map(), squares: new Set() },
  ) {
    this.tiles = cache && {
      heightsAt: (key, places) => this.awaited.get(key) ?? this.heightsAt(cache, key, places),
      gapAt: (place) => this.gapAt(cache, place),
    };
    if (!climate) return;
    this.climateMaps = () => {
      for (const { name, digest } of climate.files) use.files.set(name, digest);
      return climate.maps;
    };
  }

  /** Runs a calculation that reads from this terrain, loading tiles and starting it again as often as it needs. */
  async run<T>(work: (survey: Survey) => T | Promise<T>): Promise<T> {
    const survey = new Survey(this);
    for (;;) {
      try {
        return await work(survey);
      } catch (error) {
        if (!(error instanceof TilesNotLoaded)) throw error;
        await error.load();
      }
    }
  }

  record(): TerrainRecord {
    const { files, gaps } = this.use;
    return {
      files: [...files.keys()].sort().map((name) => ({ name, digest: files.get(name) as string })),
      gaps: [...gaps.values()].sort((a, b) => (a.tile + a.reason < b.tile + b.reason ? -1 : 1)),
    };
  }

  private heightsAt(cache: TileCache, key: string, places: Places): Heights {
    const sampling = new Sampling(cache, places);
    const first = sampling.advance();
    if (!first) return this.noted(sampling);
    throw new TilesNotLoaded(async () => {
      for (let load: typeof first | undefined = first; load; load = sampling.advance()) await load();
      this.awaited.set(key, this.noted(sampling));
    });
  }

  private noted({ heightsM, cellM, tiles, squares }: Sampling): Heights {
    for (const { entry, digest } of tiles) this.use.files.set(entry.name, digest);
    for (const square of squares) this.use.squares.add(square);
    return { heightsM, cellM };
  }

  private gapAt(cache: TileCache, place: Coordinates): Gap {
    const tile = squareName(place);
    const [first] = cache.tilesIn(tile) ?? [];
    const reason = first
      ? `${first.entry.name} has a void or an edge there: fetch a complete tile ${tile}.`
      : [`Fetch the tile ${tile}.`, ...cache.problemsIn(tile).slice(0, MAX_NAMED_PROBLEMS)].join(" ");
    this.use.gaps.set(reason, { tile, reason });
    return { tile, reason };
  }
}

/** A set of tiles and climate maps, with one cache for all the calculations that read it. */
export class TerrainStore {
  private readonly cache: TileCache | undefined;

  constructor(
    files: TerrainFiles,
    readonly catalogue: Catalogue,
    private readonly climate: Climate | undefined,
    options: CacheOptions = {},
  ) {
    this.cache = catalogue.some(({ name }) => isTile(name)) ? new TileCache(files, catalogue, options) : undefined;
  }

  /** What the heights in memory take. */
  get cachedBytes(): number {
    return this.cache?.bytes ?? 0;
  }

  /** For one calculation. `use` is what an earlier part of it has read. */
  reader(use?: TerrainUse): TerrainReader {
    return new TerrainReader(this.cache, this.climate, use);
  }

  /** Runs one calculation with a reader of its own. */
  read<T>(work: (survey: Survey) => T): Promise<T> {
    return this.reader().run(work);
  }
}
