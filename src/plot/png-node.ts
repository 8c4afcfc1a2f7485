import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

type Painter = [typeof import("@resvg/resvg-wasm"), Uint8Array];

let painter: Promise<Painter> | undefined;

function read(path: string): Promise<Buffer> {
  return readFile(createRequire(import.meta.url).resolve(path));
}

export function readFont(): Promise<Buffer> {
  return read("dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf");
}

async function loadPainter(): Promise<Painter> {
  const resvg = await import("@resvg/resvg-wasm");
  await resvg.initWasm(read("@resvg/resvg-wasm/index_bg.wasm")).catch((error: Error) => {
    // The caller's own code may use the same copy of resvg.
    if (!error.message.startsWith("Already initialized")) throw error;
  });
  // Without a font of its own, resvg silently drops all text.
  return [resvg, await readFont()];
}

export async function toPng(svg: string, zoom: number): Promise<Uint8Array> {
  const [{ Resvg }, font] = await (painter ??= loadPainter());
  const drawing = new Resvg(svg, {
    fitTo: { mode: "zoom", value: zoom },
    font: { fontBuffers: [font] },
  });
  const image = drawing.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    drawing.free();
  }
}
