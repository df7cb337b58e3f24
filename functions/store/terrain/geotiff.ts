import { GeoTIFF, type GeoTIFFImage, registerTag } from "geotiff";
import { DamagedFileError, type Raster, type TerrainFile, type TerrainFiles, UnusableFileError } from "./files.ts";
import { whyHeightsAreUnusable } from "./vertical-reference.ts";

const PIECE_SIZE = 1024;
/** Small reads are served from blocks of this size, since each read may be a request to S3. */
const BLOCK_BYTES = 2 ** 18;
/** A strip or tile is unpacked whole, so a larger one would break the cache's bound. */
const MAX_CELLS_IN_BLOCK = 2 ** 24;

const GEO_KEYS = { geographic: 2, pixelIsPoint: 2, degree: 9102 };
/** EPSG codes of WGS 84 and of the national datums that lie within a few metres of it. */
const DATUMS = [4326, 4979, 4269, 6318, 4617, 4258, 4171, 4619, 4283, 7844, 4167, 4674, 4612, 6668, 4490, 4148];

// The library reads these lists as little-endian if it is left to defer them, whatever the file's byte order.
const BLOCK_LISTS = { StripOffsets: 273, StripByteCounts: 279, TileOffsets: 324, TileByteCounts: 325 };
for (const [name, tag] of Object.entries(BLOCK_LISTS)) registerTag(tag, name, undefined, true, true);

type Source = Parameters<typeof GeoTIFF.fromSource>[0];

/** Runs `use` on the file's first image. A failure to read passes as it is, and any other is the file's fault. */
async function withImage<T>(
  files: TerrainFiles,
  file: TerrainFile,
  use: (image: GeoTIFFImage) => Promise<T>,
): Promise<T> {
  const blocks = new Map<number, Promise<Uint8Array>>();
  let readFailure: unknown;
  const read = (offset: number, length: number): Promise<Uint8Array> =>
    files.read(file, offset, Math.min(length, file.size - offset)).catch((error) => {
      readFailure = error;
      throw error;
    });
  const slice = async ({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> => {
    if (offset >= file.size) throw new Error("it ends early");
    const start = offset - (offset % BLOCK_BYTES);
    if (offset + length > start + BLOCK_BYTES) return new Uint8Array(await read(offset, length)).buffer;
    const block = blocks.get(start) ?? read(start, BLOCK_BYTES);
    blocks.set(start, block);
    return new Uint8Array((await block).subarray(offset - start, offset - start + length)).buffer;
  };
  const source: Pick<Source, "fetch"> = { fetch: (slices) => Promise.all(slices.map(slice)) };
  try {
    return await use(await (await GeoTIFF.fromSource(source as Source)).getImage());
  } catch (error) {
    if (readFailure || error instanceof UnusableFileError) throw readFailure ?? error;
    throw new DamagedFileError(file, String((error as Error).message ?? error).replace(/\.$/, ""));
  }
}

function whyUnusable(image: GeoTIFFImage): string | undefined {
  const keys = image.getGeoKeys() ?? {};
  const { GeogAngularUnitsGeoKey: angles = GEO_KEYS.degree } = keys;
  const onDatum = keys.GeographicTypeGeoKey === undefined || DATUMS.includes(keys.GeographicTypeGeoKey);
  if (keys.GTModelTypeGeoKey !== GEO_KEYS.geographic || angles !== GEO_KEYS.degree || !onDatum)
    return "is not in WGS 84 latitude and longitude (gdalwarp -t_srs EPSG:4326 converts it)";
  if (image.getSamplesPerPixel() !== 1 || image.getBitsPerSample() < 16) return "is a picture or a mask, not heights";
  if (image.getTileWidth() * image.getTileHeight() > MAX_CELLS_IN_BLOCK)
    return "is stored in blocks too large to read (gdal_translate -of COG converts it)";
  return undefined;
}

function gridOf(image: GeoTIFFImage): Omit<Raster, "read"> {
  const [scale, tie, matrix] = (["ModelPixelScale", "ModelTiepoint", "ModelTransformation"] as const).map((tag) =>
    image.fileDirectory.getValue(tag),
  );
  const [columnDeg = 0, rowDeg = 0] = scale ?? [matrix?.[0], -(matrix?.[5] ?? 0)];
  const [tiedColumn = 0, tiedRow = 0, , tiedWestDeg = matrix?.[3], tiedNorthDeg = matrix?.[7]] = tie ?? [];
  if (!(columnDeg > 0 && rowDeg > 0) || matrix?.[1] || matrix?.[4] || tiedWestDeg === undefined)
    throw new UnusableFileError("is not a grid with north at the top (gdalwarp converts it)");
  const toCentre = image.getGeoKeys()?.GTRasterTypeGeoKey === GEO_KEYS.pixelIsPoint ? 0 : 0.5;
  const grid = {
    northDeg: (tiedNorthDeg ?? Number.NaN) - (toCentre - tiedRow) * rowDeg,
    westDeg: tiedWestDeg + (toCentre - tiedColumn) * columnDeg,
    rowDeg,
    columnDeg,
    rows: image.getHeight(),
    columns: image.getWidth(),
    pieceSize: PIECE_SIZE,
  };
  const southDeg = grid.northDeg - (grid.rows - 1) * rowDeg;
  if (!(grid.northDeg < 91 && southDeg > -91 && Math.abs(grid.westDeg) < 361 && grid.columns * columnDeg < 362))
    throw new Error("its coordinates are not on the Earth");
  return grid;
}

/** Reads only the header. Throws `UnusableFileError` or `DamagedFileError`. */
export async function openGeoTiff(files: TerrainFiles, file: TerrainFile): Promise<Raster> {
  const grid = await withImage(files, file, async (image) => {
    const unitName = String((await image.getGDALMetadata(0))?.UNITTYPE ?? "");
    const why = whyUnusable(image) ?? whyHeightsAreUnusable(image.getGeoKeys() ?? {}, unitName);
    if (why) throw new UnusableFileError(why);
    return gridOf(image);
  });
  const read: Raster["read"] = (row, column) =>
    withImage(files, file, async (image) => {
      const window = [column, row, Math.min(grid.columns, column + PIECE_SIZE), Math.min(grid.rows, row + PIECE_SIZE)];
      const stored = await image.readRasters({ window, interleave: true });
      const { SCALE = 1, OFFSET = 0 } = (await image.getGDALMetadata(0)) ?? {};
      const [scale, offsetM, noData] = [
        Number(SCALE),
        Number(OFFSET),
        Math.fround(image.getGDALNoData() ?? Number.NaN),
      ];
      return new Float32Array(stored).map((value) => (value === noData ? Number.NaN : value * scale + offsetM));
    });
  return { ...grid, read };
}
