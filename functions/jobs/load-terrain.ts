import { InputError } from "../engine/model/schema/problem.ts";
import { untilSettled } from "../store/batches.ts";
import { publishTerrain } from "../store/publish.ts";
import type { Manifest } from "../store/rule-store.ts";
import type { Services } from "../store/services.ts";
import { type Catalogue, catalogueOf, isClimateMap, isTile, squaresOf } from "../store/terrain/catalogue.ts";
import { readClimate } from "../store/terrain/climate-maps.ts";
import { ChangedFileError, type TerrainFiles } from "../store/terrain/files.ts";
import type { Deadline } from "./deadline.ts";

const MAX_LOGGED = 20;

/** The files that are in one catalogue and not, or not the same, in the other. */
function differences(before: Catalogue, after: Catalogue): Catalogue {
  const onlyIn = (one: Catalogue, other: Catalogue): Catalogue => {
    const kept = new Set(other.map((entry) => JSON.stringify([entry.name, entry.version, entry.problem])));
    return one.filter((entry) => !kept.has(JSON.stringify([entry.name, entry.version, entry.problem])));
  };
  return [...onlyIn(before, after), ...onlyIn(after, before)];
}

/** The maps work as a pair, so if either is absent or damaged, neither is used. */
async function withClimateChecked(files: TerrainFiles, catalogue: Catalogue): Promise<Catalogue> {
  const problem = await readClimate(files, catalogue).then(
    () => undefined,
    (error) => {
      if (!(error instanceof InputError) || error instanceof ChangedFileError) throw error;
      return `is not used (${error.message})`;
    },
  );
  return catalogue.map((entry) => (isClimateMap(entry.name) ? { ...entry, problem } : entry));
}

/** Publishes any change to the tiles and climate maps, which rechecks the filings that it touches. */
export async function loadTerrain(services: Services, deadline: Deadline): Promise<void> {
  const files = await services.terrainFiles();
  await untilSettled("loading the terrain", async () => {
    const head = await services.rules.head();
    if (!head) return true;
    const [manifest] = (await services.rules.values([head.manifest])) as [Manifest];
    const digest = manifest.terrain?.catalogue;
    const [before = []] = digest ? await services.rules.values<Catalogue>([digest]) : [];
    const listed = await catalogueOf(files, before, () => !deadline.turnIsOver());
    if (differences(before, listed).length === 0) return true;

    const after = await withClimateChecked(files, listed);
    const changed = differences(before, after);
    const hasTiles = (catalogue: Catalogue): boolean => catalogue.some(({ name }) => isTile(name));
    const isEverywhere = hasTiles(before) !== hasTiles(after) || changed.some(({ name }) => isClimateMap(name));
    const unused = after.filter((entry) => entry.problem && changed.includes(entry));
    for (const { name, problem } of unused.slice(0, MAX_LOGGED))
      services.log("error", "A terrain file cannot be used.", { file: name, problem });
    return publishTerrain(
      services,
      { head, manifest },
      {
        catalogue: after.length > 0 ? after : undefined,
        squares: isEverywhere ? undefined : changed.flatMap(squaresOf),
        summary: {
          changedFiles: new Set(changed.map(({ name }) => name)).size,
          unusedFiles: unused.slice(0, MAX_LOGGED).map(({ name, problem }) => `${name} ${problem}.`),
        },
      },
    );
  });
}
