// Inflating, for gzip and zip. The platform's own is the faster, but may stop at the end of a gzip
// file's first member, and fflate leaves checksums to its caller.
import { Gunzip, Inflate } from "fflate";
import { InputError } from "../../common/errors.js";
import { limits } from "../limits.js";
import { piecesOf, type Bytes } from "./bytes.js";

/** Deflate can grow a thousandfold, so it is fed little at a time. */
const feedBytes = 1 << 14;

/** CRC-32 of each byte, by the reflected polynomial of ISO 3309. */
const crcTable = Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

function crc32(bytes: Uint8Array, before: number): number {
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = crcTable[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function damaged(kind: string, cause?: unknown): InputError {
  return new InputError(`The ${kind} is damaged or cut short. Fetch it again.`, { cause });
}

function checkUnpacked(size: number): void {
  if (size <= limits.unpackedBytes) return;
  const limit = limits.unpackedBytes / 1e9;
  throw new InputError(`The file unpacks to more than the limit of ${limit} GB. Split it.`);
}

/** Feeds an inflater, and hands on what it puts in `out`. */
async function* pump(
  packed: Bytes,
  out: Uint8Array[],
  kind: string,
  push: (piece: Uint8Array, isLast: boolean) => void,
): AsyncGenerator<Uint8Array> {
  let total = 0;
  function* feed(piece: Uint8Array, isLast: boolean): Generator<Uint8Array> {
    try {
      push(piece, isLast);
    } catch (cause) {
      throw damaged(kind, cause);
    }
    for (const bytes of out.splice(0)) {
      checkUnpacked((total += bytes.length));
      yield* piecesOf(bytes);
    }
  }
  for await (const piece of packed())
    for (const part of piecesOf(piece, feedBytes)) yield* feed(part, false);
  yield* feed(new Uint8Array(), true);
}

/** One file of a zip archive, checked against the sum in the archive's directory. */
export function unzip(packed: Bytes, isDeflated: boolean, expectedCrc: number): Bytes {
  return () => {
    const out: Uint8Array[] = [];
    let crc = 0;
    const take = (bytes: Uint8Array): void => {
      crc = crc32(bytes, crc);
      out.push(bytes);
    };
    const inflater = isDeflated ? new Inflate(take) : { push: take };
    return pump(packed, out, "zip archive or workbook", (piece, isLast) => {
      inflater.push(piece, isLast);
      if (isLast && crc !== expectedCrc) throw new Error("The checksum differs.");
    });
  };
}

/** Every member of a gzip file, one after the other. */
export function gunzip(packed: Bytes): Bytes {
  return async function* () {
    const { readable, writable } = new DecompressionStream("gzip");
    const [reader, writer] = [readable.getReader(), writable.getWriter()];
    let tail = Uint8Array.of(0, 0, 0, 0);
    // Fed by hand because Node's pipeThrough reads a gigabyte ahead.
    const feed = async (): Promise<void> => {
      for await (const piece of packed()) {
        tail = Uint8Array.of(...tail, ...piece.subarray(-4)).slice(-4);
        await writer.write(piece as Uint8Array<ArrayBuffer>);
      }
      await writer.close();
    };
    feed().catch((error) => writer.abort(error).catch(() => {}));
    let given = 0;
    try {
      for (let next; (next = await reader.read().catch(() => undefined));) {
        // A file of one member ends with its whole length.
        if (next.done && new DataView(tail.buffer).getUint32(0, true) === given % 2 ** 32) return;
        if (next.done) break;
        checkUnpacked((given += next.value.length));
        yield* piecesOf(next.value);
      }
    } finally {
      reader.cancel().catch(() => {});
    }
    // There are more members, or there is damage. This reading tells which, and goes on from there.
    for await (const piece of membersOf(packed)()) {
      if (piece.length > given) yield piece.subarray(given);
      given = Math.max(0, given - piece.length);
    }
  };
}

function membersOf(packed: Bytes): Bytes {
  return () => {
    const out: Uint8Array[] = [];
    let crc = 0;
    // The packed bytes up to the offset `fed`, far enough back to hold the last member's end.
    let recent = new Uint8Array();
    let fed = 0;
    const inflater = new Gunzip((bytes) => {
      crc = crc32(bytes, crc);
      out.push(bytes);
    });
    // A member ends with its checksum and its length, of four bytes each.
    const endMember = (offset: number): void => {
      const stated = new DataView(recent.buffer).getUint32(
        recent.length - (fed - offset) - 8,
        true,
      );
      if (stated !== crc) throw new Error("The checksum differs.");
      crc = 0;
    };
    inflater.onmember = endMember;
    return pump(packed, out, "gzip file", (piece, isLast) => {
      const kept = recent.subarray(-feedBytes);
      recent = new Uint8Array(kept.length + piece.length);
      recent.set(kept);
      recent.set(piece, kept.length);
      fed += piece.length;
      inflater.push(piece, isLast);
      if (isLast) endMember(fed);
    });
  };
}
