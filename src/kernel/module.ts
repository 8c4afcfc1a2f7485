import base64 from "#embedded/kernel";

let compiled: Promise<WebAssembly.Module | undefined> | undefined;

async function compile(): Promise<WebAssembly.Module | undefined> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  try {
    return await WebAssembly.compile(bytes);
  } catch {
    // No WebAssembly, no SIMD, or a page whose policy forbids compiling it.
    return undefined;
  }
}

/** The embedded kernel, compiled once, or undefined where it cannot run. */
export function kernelModule(): Promise<WebAssembly.Module | undefined> {
  return (compiled ??= compile());
}
