// The directory of a zip archive (PKWARE's APPNOTE, section 4.3). Reading it here lets one file be
// streamed from the disk, where a library would hold the whole archive in memory.
import { InputError, show } from "../../common/errors.js";
import { decodeText } from "../../common/text.js";
import { storedBytes, type Bytes } from "./bytes.js";
import { damaged, unzip } from "./unpack.js";

/** By path. `size` is unpacked. */
export type ZipFiles = Map<string, { size: number; bytes: Bytes }>;

const marks = { end: 0x06054b50, zip64Locator: 0x07064b50, entry: 0x02014b50 };
/** The record at the end has 22 bytes and a comment, and 20 more may point to its 64-bit form. */
const longestEnd = 22 + 0xffff + 20;
/** Stands for a number that is given in 64 bits elsewhere. */
const seeZip64 = 0xffffffff;
const kind = "zip archive or workbook";

export async function filesOf(zip: Blob, signal?: AbortSignal): Promise<ZipFiles> {
  const read = async (start: number, length: number): Promise<DataView> =>
    new DataView(await zip.slice(Math.min(start, zip.size), start + length).arrayBuffer());
  const files: ZipFiles = new Map();
  try {
    const directory = await read(...(await directoryOf(zip.size, read)));
    for (let at = 0; at < directory.byteLength;) {
      const { name, size, packedSize, offset, method, crc, isLocked, next } = entryAt(
        directory,
        at,
      );
      at = next;
      async function* packed(): AsyncGenerator<Uint8Array> {
        if (isLocked || (method !== 0 && method !== 8)) {
          const why = isLocked ? "has a password" : "is packed by an unusual method";
          throw new InputError(`${show(name)} ${why}. Unpack the archive first.`);
        }
        const local = await read(offset, 30);
        if (local.byteLength < 30) throw damaged(kind);
        const start = offset + 30 + local.getUint16(26, true) + local.getUint16(28, true);
        yield* storedBytes(zip.slice(start, start + packedSize), signal)();
      }
      if (!name.endsWith("/")) files.set(name, { size, bytes: unzip(packed, method === 8, crc) });
    }
  } catch (error) {
    // Damage shows as a read past the end.
    throw error instanceof RangeError ? damaged(kind, error) : error;
  }
  return files;
}

const long = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

async function directoryOf(
  size: number,
  read: (start: number, length: number) => Promise<DataView>,
): Promise<[start: number, length: number]> {
  const tail = await read(Math.max(0, size - longestEnd), longestEnd);
  let at = tail.byteLength - 22;
  while (tail.getUint32(at, true) !== marks.end) at--;
  if (at < 20 || tail.getUint32(at - 20, true) !== marks.zip64Locator)
    return [tail.getUint32(at + 16, true), tail.getUint32(at + 12, true)];
  const end = await read(long(tail, at - 12), 56);
  return [long(end, 48), long(end, 40)];
}

interface Entry {
  name: string;
  size: number;
  packedSize: number;
  offset: number;
  method: number;
  crc: number;
  isLocked: boolean;
  next: number;
}

function entryAt(view: DataView, at: number): Entry {
  const short = (offset: number): number => view.getUint16(at + offset, true);
  const word = (offset: number): number => view.getUint32(at + offset, true);
  if (word(0) !== marks.entry) throw damaged(kind);
  const [extras, comment] = [46 + short(28), 46 + short(28) + short(30)];
  // The extra field with id 1 holds those of the three numbers that overflow, in this order.
  let field = extras;
  while (field + 4 <= comment && short(field) !== 1) field += 4 + short(field + 2);
  let wide = 0;
  const [size, packedSize, offset] = [word(24), word(20), word(42)].map((value) =>
    value === seeZip64 ? long(view, at + field + 4 + 8 * wide++) : value,
  );
  return {
    name: decodeText(new Uint8Array(view.buffer, at + 46, short(28))).replaceAll("\\", "/"),
    size,
    packedSize,
    offset,
    method: short(10),
    crc: word(16),
    isLocked: (short(8) & 1) === 1,
    next: at + comment + short(32),
  };
}
