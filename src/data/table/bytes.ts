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

/** Bytes that can be read from their start again and again, in small pieces. */
export type Bytes = () => AsyncGenerator<Uint8Array>;

export function storedBytes(blob: Blob, signal?: AbortSignal): Bytes {
  return async function* () {
    if (blob.size > limits.fileBytes) {
      throw new InputError(`The file is over the limit of ${limits.fileBytes / 1e9} GB. Split it.`);
    }
    // Safari cannot iterate over a stream.
    const reader = blob.stream().getReader();
    try {
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        for (const piece of piecesOf(next.value)) {
          signal?.throwIfAborted();
          yield piece;
        }
      }
    } finally {
      // A stream that has failed fails again here, and its first error is already on its way.
      reader.cancel().catch(() => {});
    }
  };
}

export function* piecesOf(bytes: Uint8Array, size: number = pieceBytes): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export async function firstPiece(bytes: Bytes): Promise<Uint8Array> {
  for await (const piece of bytes()) if (piece.length > 0) return piece;
  return new Uint8Array();
}

/** For what has to be in memory whole. `what` names its kind. */
export async function wholeBlob(bytes: Bytes, what: string): Promise<Blob> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const piece of bytes()) {
    checkHeld((size += piece.length), what);
    pieces.push(piece as Uint8Array<ArrayBuffer>);
  }
  return new Blob(pieces);
}

export function checkHeld(size: number, what: string): void {
  if (size <= limits.heldBytes) return;
  throw new InputError(
    `The file is over the limit of ${limits.heldBytes / 1e6} MB for ${what}. Save it as plain CSV.`,
  );
}

/** The text of a file in small pieces, with every kind of line end turned into "\n". */
export async function* textPieces(bytes: Bytes): AsyncGenerator<string> {
  let decode;
  let afterReturn = false;
  for await (const piece of bytes()) {
    decode ??= pieceDecoder(piece);
    const text = decode(piece);
    if (text === "") continue;
    yield (afterReturn && text[0] === "\n" ? text.slice(1) : text).replace(/\r\n?/g, "\n");
    afterReturn = text.endsWith("\r");
  }
  if (decode !== undefined) yield decode();
}
