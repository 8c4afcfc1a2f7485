import { InputError } from "../common/errors.js";

export async function toPng(svg: string, zoom: number, signal?: AbortSignal): Promise<Uint8Array> {
  // Browsers decode SVG only where there is a document.
  if (typeof Image === "undefined")
    throw new InputError('The format "png" is not available in a worker. Use "svg" there.');
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  signal?.throwIfAborted();
  const canvas = new OffscreenCanvas(image.width * zoom, image.height * zoom);
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
