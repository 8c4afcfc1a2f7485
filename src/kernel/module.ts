import base64 from "#embedded/kernel";

let compiled: Promise<WebAssembly.Module | undefined> | undefined;

function decode(): Uint8Array<ArrayBuffer> {
  // Node's own decoder saves a twentieth of a short run.
  if (globalThis.Buffer) return globalThis.Buffer.from(base64, "base64");
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** A browser's copy is gzipped, where a module itself starts with a zero. */
async function unpacked(bytes: Uint8Array<ArrayBuffer>): Promise<BufferSource> {
  if (bytes[0] === 0) return bytes;
  return new Response(
    new Response(bytes).body!.pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer();
}

async function compile(): Promise<WebAssembly.Module | undefined> {
  try {
    return await WebAssembly.compile(await unpacked(decode()));
  } catch {
    // No WebAssembly, no SIMD, or a page whose policy forbids compiling it.
    return undefined;
  }
}

/** The embedded kernel, compiled once, or undefined where it cannot run. */
export function kernelModule(): Promise<WebAssembly.Module | undefined> {
  return (compiled ??= compile());
}
