const PNG_ZOOM = 3;

export function save(name: string, contents: Blob | string, type: string): void {
  const href = URL.createObjectURL(new Blob([contents], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // The download has its own copy long before then.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function svgUrl(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg.replace(/\p{Cs}/gu, "\ufffd"))}`;
}

export async function toPng(svg: string): Promise<Blob> {
  const image = Object.assign(new Image(), { src: svgUrl(svg) });
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_ZOOM * image.width, PNG_ZOOM * image.height);
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
