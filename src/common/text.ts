/** Decodes a file piece by piece. Call it with no bytes once the file has ended. */
type PieceDecoder = (bytes?: Uint8Array) => string;

/** The text of a file in UTF-8, in UTF-16 or, failing both, in Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const decode = pieceDecoder(bytes);
  return decode(bytes) + decode();
}

/** A decoder for the file that opens with `start`. It drops a byte-order mark. */
export function pieceDecoder(start: Uint8Array): PieceDecoder {
  const utf16 = utf16Order(start);
  if (utf16 === undefined) return utf8OrLegacy();
  const decoder = new TextDecoder(utf16);
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

function utf16Order(start: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  // Without a mark: digits and separators have one zero byte each, always on the same side.
  const length = Math.min(start.length, 4096);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (start[i] === 0) zeros[i % 2]++;
  if (zeros[1] > length / 8 && zeros[1] > 4 * zeros[0]) return "utf-16le";
  if (zeros[0] > length / 8 && zeros[0] > 4 * zeros[1]) return "utf-16be";
  return undefined;
}

/** A legacy file can be plain ASCII for megabytes, so the choice stays open to the end. */
function utf8OrLegacy(): PieceDecoder {
  const utf8 = new TextDecoder("utf-8", { fatal: true });
  let legacy: TextDecoder | undefined;
  return (bytes) => {
    if (legacy === undefined) {
      try {
        return utf8.decode(bytes, { stream: bytes !== undefined });
      } catch {
        legacy = new TextDecoder("windows-1252");
      }
    }
    // Outside stream mode, some Node versions read this code page as Latin-1 and lose ’ and €.
    return legacy.decode(bytes, { stream: true }).replace(/^ï»¿/, "");
  };
}
