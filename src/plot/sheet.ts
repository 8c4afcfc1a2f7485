// A page of Vega marks, filled from the top down.
import { parse, View, type Mark, type Spec } from "vega";
import { expressionInterpreter } from "vega-interpreter";
import { FONT, INK, SMALL_SIZE, SOFT_INK, TEXT_SIZE } from "./style.js";
import { escapeXml, shortened, widthOf, wrapped } from "./text.js";

export const MARGIN = 12;

type Properties = Record<string, unknown>;

/** Draws a legend's sample with its middle at a place. */
export type Sample = (x: number, y: number) => Mark[];

/** One mark with fixed properties, and perhaps one item for each row of a data set. */
export function mark(type: string, fixed: Properties, from?: string, bound: Properties = {}): Mark {
  const values = Object.entries(fixed).map(([name, value]) => [name, { value }]);
  const enter = { ...Object.fromEntries(values), ...bound };
  return { type, aria: false, ...(from && { from: { data: from } }), encode: { enter } } as Mark;
}

export function label(text: string, x: number, y: number, more: Properties = {}): Mark {
  const look = { font: FONT, fontSize: TEXT_SIZE, fill: INK, baseline: "middle" };
  // Vega takes a bare "constructor" or "toString" for its own. It trims the space again.
  return mark("text", { text: `${text} `, x, y, ...look, ...more });
}

export class Sheet {
  /** Where the next thing goes. */
  top = MARGIN;
  private readonly marks: Mark[] = [];
  private readonly data: { name: string; values: object[] }[] = [];

  constructor(
    readonly width: number,
    private readonly title: string,
  ) {
    this.paragraph(title, TEXT_SIZE + 2, INK);
    this.top += 6;
  }

  add(...marks: Mark[]): void {
    this.marks.push(...marks);
  }

  /** Stores rows, and gives the name that marks know them by. */
  dataSet(values: object[]): string {
    const name = `rows${this.data.length}`;
    // Vega writes into the rows that it is given.
    this.data.push({ name, values: values.map((row) => ({ ...row })) });
    return name;
  }

  paragraph(text: string, fontSize: number = SMALL_SIZE, fill: string = SOFT_INK): void {
    if (!text) return;
    for (const line of wrapped(text, fontSize, this.width - 2 * MARGIN)) {
      this.add(label(line, MARGIN, this.top + fontSize / 2, { fontSize, fill }));
      this.top += fontSize + 4;
    }
  }

  /** Entries run down each column, in as many columns as fit. */
  legend(entries: [string, Sample][], left: number, sampleWidth: number): void {
    if (entries.length === 0) return;
    const [room, lead, step] = [this.width - left - MARGIN, sampleWidth + 7, 18];
    const texts = entries.map(([text]) => shortened(text, TEXT_SIZE, room - lead));
    const each = lead + Math.max(...texts.map((text) => widthOf(text, TEXT_SIZE))) + 14;
    const rows = Math.ceil(entries.length / Math.max(1, Math.floor((room + 14) / each)));
    entries.forEach(([, sample], i) => {
      const [x, y] = [left + Math.floor(i / rows) * each, this.top + ((i % rows) + 0.5) * step];
      this.add(...sample(x + sampleWidth / 2, y), label(texts[i], x + lead, y));
    });
    this.top += rows * step + 8;
  }

  async toSvg(): Promise<string> {
    const spec: Spec = {
      width: this.width,
      height: Math.ceil(this.top + MARGIN / 2),
      padding: 0,
      autosize: "none",
      background: "white",
      data: this.data,
      marks: this.marks,
    };
    // The interpreter needs no eval, which a page's content security policy may forbid.
    const view = new View(parse(spec, {}, { ast: true }), {
      renderer: "none",
      expr: expressionInterpreter,
    });
    // Vega would only log a failure, and give half a picture.
    let failure: unknown;
    Object.assign(view, { error: (error: unknown) => (failure ??= error) });
    const svg = await view.toSVG().finally(() => view.finalize());
    if (failure) throw failure;
    return svg
      .replace(/ (?:d|transform)="[^"<>]*"(?=[^<>]*>)/g, (path) =>
        path.replace(/(\.\d\d)\d+(?![\de])/g, "$1"),
      )
      .replace(">", () => ` role="img"><title>${escapeXml(this.title)}</title>`);
  }
}
