import { endianness } from "node:os";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { crc32, gunzip } from "node:zlib";
import type { Entry, ZipFile } from "yauzl";
import { DamagedFileError, type Raster, type TerrainFile, type TerrainFiles } from "./files.ts";

/** Cells along a side at 3″ and at 1″. Both edges are included, so neighbouring tiles share them. */
const SIDES = [1201, 3601];
const MAX_BYTES = 2 * Math.max(...SIDES) ** 2;

async function unzipped(bytes: Buffer): Promise<Buffer> {
  const { default: yauzl } = await import("yauzl");
  const entries: Entry[] = [];
  const zip = await new Promise<ZipFile>((resolve, reject) => {
    yauzl.fromBuffer(bytes, (error, opened) => {
      if (error) return reject(error);
      opened.on("entry", (entry: Entry) => entries.push(entry));
      opened.on("error", reject).on("end", () => resolve(opened));
    });
  });
  const [entry, second] = entries.filter(({ fileName }) => /(^|\/)[^./][^/]*\.hgt$/i.test(fileName));
  if (!entry || second) throw new Error("it must hold exactly one .hgt file");
  if (entry.uncompressedSize > MAX_BYTES) throw new Error("it unpacks to more than a 1″ tile");
  const content = await buffer(await promisify(zip.openReadStream.bind(zip) as OpenEntry)(entry));
  if (crc32(content) !== entry.crc32) throw new Error("its checksum is wrong");
  return content;
}
type OpenEntry = (entry: Entry, done: (error: Error | null, stream: NodeJS.ReadableStream) => void) => void;

async function unpacked(file: TerrainFile, bytes: Buffer): Promise<Buffer> {
  try {
    if (/\.zip$/i.test(file.name)) return await unzipped(bytes);
    return /\.gz$/i.test(file.name) ? await promisify(gunzip)(bytes, { maxOutputLength: MAX_BYTES }) : bytes;
  } catch (error) {
    throw new DamagedFileError(file, (error as Error).message);
  }
}

async function readCells(files: TerrainFiles, file: TerrainFile): Promise<Int16Array> {
  const wrongSize = (size: number): DamagedFileError =>
    new DamagedFileError(file, `it holds ${size} bytes, and a tile has ${SIDES.map((n) => 2 * n * n).join(" or ")}`);
  if (file.size > 2 * MAX_BYTES) throw wrongSize(file.size);
  const stored = await files.read(file, 0, file.size);
  const bytes = await unpacked(file, Buffer.from(stored.buffer, stored.byteOffset, stored.length));
  if (!SIDES.includes(Math.sqrt(bytes.length / 2))) throw wrongSize(bytes.length);
  if (endianness() === "LE") bytes.swap16();
  return new Int16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2);
}

/** An SRTM tile is one piece. It must be read to learn its size, so its cells come with it. */
export async function openHgt(
  files: TerrainFiles,
  file: TerrainFile,
  southDeg: number,
  westDeg: number,
): Promise<{ raster: Raster; cells: Int16Array }> {
  const cells = await readCells(files, file);
  return { raster: rasterOf(Math.sqrt(cells.length), southDeg, westDeg, () => readCells(files, file)), cells };
}

function rasterOf(side: number, southDeg: number, westDeg: number, read: Raster["read"]): Raster {
  const [rowDeg, columnDeg] = [1 / (side - 1), 1 / (side - 1)];
  return { northDeg: southDeg + 1, westDeg, rowDeg, columnDeg, rows: side, columns: side, pieceSize: side, read };
}
