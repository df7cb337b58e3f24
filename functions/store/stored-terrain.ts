import type { Survey } from "../engine/check/survey.ts";
import { type Filing, hasInterference } from "../engine/model/filings/filing.ts";
import { BusyError } from "./batches.ts";
import type { CurrentRules } from "./rule-store.ts";
import type { Services } from "./services.ts";
import type { Catalogue } from "./terrain/catalogue.ts";
import { ChangedFileError, type TerrainFiles } from "./terrain/files.ts";
import type { TerrainReader, TerrainStore } from "./terrain/terrain-store.ts";

// The catalogue of the terrain is under the one head, with the rules and the receivers, so one recheck serves all three.

/** By source, so that local functions, which share a process, share a cache too. */
const opened = new WeakMap<TerrainFiles, { digest: string; store: Promise<TerrainStore> }>();

async function open(services: Services, files: TerrainFiles, digest: string): Promise<TerrainStore> {
  const [{ TerrainStore }, { readClimate }, [catalogue = []]] = await Promise.all([
    import("./terrain/terrain-store.ts"),
    import("./terrain/climate-maps.ts"),
    services.rules.values<Catalogue>([digest]),
  ]);
  const climate = await readClimate(
    files,
    catalogue.filter(({ problem }) => !problem),
  );
  return new TerrainStore(files, catalogue, climate, { cacheMb: files.cacheMb, skipsDamaged: true });
}

/** A file that has been replaced cannot be used until the sweep has published the change. */
function asBusy(error: unknown): never {
  throw error instanceof ChangedFileError ? new BusyError(error.message) : error;
}

/** The published terrain, if there is any. Until then none of its code is loaded. */
export async function currentTerrain(
  services: Services,
  { manifest }: CurrentRules,
): Promise<TerrainStore | undefined> {
  const digest = manifest.terrain?.catalogue;
  if (digest === undefined) return undefined;
  const files = await services.terrainFiles();
  const known = opened.get(files);
  const store = known?.digest === digest ? known.store : open(services, files, digest);
  opened.set(files, { digest, store });
  return store.catch((error) => {
    opened.delete(files);
    return asBusy(error);
  });
}

export function meetsTerrain({ manifest }: CurrentRules, filing: Filing): boolean {
  return manifest.terrain?.catalogue !== undefined && hasInterference(filing, "ground");
}

export async function terrainFor(
  services: Services,
  rules: CurrentRules,
  filing: Filing,
): Promise<TerrainStore | undefined> {
  return meetsTerrain(rules, filing) ? currentTerrain(services, rules) : undefined;
}

/** Runs a calculation over the terrain, if there is any. It may be run several times, while tiles are loaded. */
export async function overTerrain<T>(
  terrain: TerrainStore | TerrainReader | undefined,
  work: (survey?: Survey) => T | Promise<T>,
): Promise<T> {
  if (!terrain) return work();
  return ("reader" in terrain ? terrain.reader() : terrain).run(work).catch(asBusy);
}
