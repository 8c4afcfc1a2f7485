import { buffer } from "node:stream/consumers";
import { readFont } from "./png-node.js";

/** A sheet has 96 pixels to the inch, and a PDF 72 points. */
const POINTS = 72 / 96;

/** One page of the figure's size, with its shapes as vectors and its font embedded. */
export async function toPdf(svg: string, [width, height]: number[]): Promise<Uint8Array> {
  const [{ default: Document }, { default: addSvg }, font] = await Promise.all([
    import("pdfkit"),
    import("svg-to-pdfkit"),
    readFont(),
  ]);
  // With no first font, PDFKit names no Helvetica, which it would not embed.
  const document = new Document({
    size: [width * POINTS, height * POINTS],
    font: "",
    info: { Creator: "hetcov" },
  });
  document.registerFont("sans", font);
  addSvg(document, svg, 0, 0, {
    fontCallback: () => "sans",
    // It would only log what it cannot draw, and leave that out.
    warningCallback(warning) {
      throw new Error(`The PDF could not be drawn. ${warning}`);
    },
  });
  document.end();
  return new Uint8Array(await buffer(document));
}
