import { InputError, show } from "../../common/errors.js";
import { pieceDecoder } from "../../common/text.js";
import { limits } from "../limits.js";

/** A file's content: a `File`, any other `Blob`, or its bytes. */
export type Source = Blob | Uint8Array;

const pieceBytes = 1 << 16;

export function toBlob(source: Source): Blob {
  if (source instanceof Blob) return source;
  if (source instanceof Uint8Array) return new Blob([source as Uint8Array<ArrayBuffer>]);
  throw new InputError(`Give the file as a Blob or a Uint8Array, not ${show(source)}.`);
}

/** The bytes of a file in small pieces, unpacked if it is gzip. */
export async function* bytePieces(blob: Blob, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
  if (blob.size > limits.fileBytes) {
    throw new InputError(`The file is over the limit of ${limits.fileBytes / 1e9} GB. Split it.`);
  }
  const magic = new Uint8Array(await blob.slice(0, 2).arrayBuffer());
  const stored = piecesOf(blob.stream());
  let total = 0;
  for await (const piece of magic[0] === 0x1f && magic[1] === 0x8b ? gunzip(stored) : stored) {
    signal?.throwIfAborted();
    total += piece.length;
    if (total > limits.unpackedBytes) {
      const limit = limits.unpackedBytes / 1e9;
      throw new InputError(`The file unpacks to more than the limit of ${limit} GB. Split it.`);
    }
    yield piece;
  }
}

/** The text of a file in small pieces, with every kind of line end turned into "\n". */
export async function* textPieces(blob: Blob, signal?: AbortSignal): AsyncGenerator<string> {
  let decode;
  let afterReturn = false;
  for await (const bytes of bytePieces(blob, signal)) {
    decode ??= pieceDecoder(bytes);
    const text = decode(bytes);
    if (text === "") continue;
    yield (afterReturn && text[0] === "\n" ? text.slice(1) : text).replace(/\r\n?/g, "\n");
    afterReturn = text.endsWith("\r");
  }
  if (decode !== undefined) yield decode();
}

async function* piecesOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  // Safari cannot iterate over a stream.
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      for (let at = 0; at < next.value.length; at += pieceBytes) {
        yield next.value.subarray(at, at + pieceBytes);
      }
    }
  } finally {
    // A stream that has failed fails again here, and its first error is already on its way.
    reader.cancel().catch(() => {});
  }
}

async function* gunzip(packed: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  // Fed by hand because Node's pipeThrough reads a gigabyte ahead.
  const feed = async (): Promise<void> => {
    for await (const piece of packed) await writer.write(piece as Uint8Array<ArrayBuffer>);
    await writer.close();
  };
  // Any failure comes out of the readable side.
  feed().catch((error) => writer.abort(error).catch(() => {}));
  try {
    yield* piecesOf(readable);
  } catch (cause) {
    throw new InputError("The gzip file is damaged or cut short. Fetch it again.", { cause });
  }
}
