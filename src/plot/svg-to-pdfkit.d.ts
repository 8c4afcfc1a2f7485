declare module "svg-to-pdfkit" {
  export default function addSvg(
    document: PDFKit.PDFDocument,
    svg: string,
    x: number,
    y: number,
    options: { fontCallback(): string; warningCallback(warning: string): void },
  ): void;
}
