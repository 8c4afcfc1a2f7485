import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";

/** A large map takes seconds to paint, and only a thread of its own can be stopped meanwhile. */
const PAINTER = `
  const { parentPort, workerData } = require("node:worker_threads");
  const { library, module: wasm, svg, options } = workerData;
  const { initWasm, Resvg } = require(library);
  initWasm(wasm).then(() => parentPort.postMessage(new Resvg(svg, options).render().asPng()));`;

let compiled: Promise<WebAssembly.Module> | undefined;

const pathOf = (name: string): string => createRequire(import.meta.url).resolve(name);

export function readFont(): Promise<Buffer> {
  return readFile(pathOf("dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf"));
}

export async function toPng(svg: string, zoom: number, signal?: AbortSignal): Promise<Uint8Array> {
  compiled ??= readFile(pathOf("@resvg/resvg-wasm/index_bg.wasm")).then(WebAssembly.compile);
  // Without a font of its own, resvg silently drops all text.
  const font = { fontBuffers: [await readFont()] };
  const options = { fitTo: { mode: "zoom", value: zoom }, font };
  const workerData = { library: pathOf("@resvg/resvg-wasm"), module: await compiled, svg, options };
  const painter = new Worker(PAINTER, { eval: true, execArgv: [], workerData });
  try {
    return (await once(painter, "message", { signal }))[0];
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    void painter.terminate();
  }
}
