import { toPng } from "../../plot/png-browser.js";

const PNG_ZOOM = 3;

export function save(name: string, contents: Blob | string, type: string): void {
  const href = URL.createObjectURL(new Blob([contents], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // The download has its own copy long before then.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Half a surrogate pair cannot be put in a URL. */
function wellFormed(svg: string): string {
  return svg.replace(/\p{Cs}/gu, "\ufffd");
}

export function svgUrl(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(wellFormed(svg))}`;
}

export async function pngOf(svg: string): Promise<Blob> {
  return new Blob([new Uint8Array(await toPng(wellFormed(svg), PNG_ZOOM))]);
}
