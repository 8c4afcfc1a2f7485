// A page of Vega marks, filled from the top down.
import { parse, View, type Mark, type Spec } from "vega";
import { expressionInterpreter } from "vega-interpreter";
import { legendOf, type Entry } from "./legend.js";
import { label } from "./marks.js";
import { PER_INCH, type Figure } from "./options.js";
import { INK, SMALL_SIZE, SOFT_INK, TEXT_SIZE } from "./style.js";
import { escapeXml, wrapped } from "./text.js";

/** Vega numbers its clips as it goes. Named by shape, they repeat and cannot clash in one page. */
function withSteadyClips(svg: string): string {
  const clips = svg.matchAll(/<clipPath id="(clip\d+)">(.*?)<\/clipPath>/g);
  const names = new Map(
    [...clips].map(([, id, shape], i) => [id, `clip-${i}-${shape.match(/\d+/g)!.join("-")}`]),
  );
  return svg.replace(
    /(<clipPath id="|<g [^<>]*?clip-path="url\(#)(clip\d+)/g,
    (_, before, id) => before + names.get(id),
  );
}

export class Sheet {
  readonly margin: number;
  /** The width between the margins. */
  readonly room: number;
  /** Where the next thing goes. */
  top: number;
  private readonly title: string;
  private readonly marks: Mark[] = [];
  private readonly data: { name: string; values: object[] }[] = [];

  /** The figure's options overrule the usual room and title. */
  constructor(room: number, title: string, figure: Figure) {
    // A journal's page has margins of its own.
    this.top = this.margin = figure.style === "column" ? 3 : 12;
    this.room = figure.widthIn ? Math.round(figure.widthIn * PER_INCH) - 2 * this.margin : room;
    this.title = figure.title || title;
    this.paragraph(figure.title ?? title, TEXT_SIZE + 2, INK);
    this.top += 2;
  }

  get height(): number {
    return Math.ceil(this.top + this.margin / 2);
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
    for (const line of wrapped(text, fontSize, this.room)) {
      this.add(label(line, this.margin, this.top + fontSize / 2, { fontSize, fill }));
      this.top += fontSize + 4;
    }
  }

  legend(entries: Entry[], sampleWidth: number): void {
    if (entries.length === 0) return;
    const legend = legendOf(entries, this.room, sampleWidth);
    this.add(...legend.at(this.margin, this.top));
    this.top += legend.height + this.margin / 2;
  }

  async toSvg(height: number = this.height): Promise<string> {
    const spec: Spec = {
      width: this.room + 2 * this.margin,
      height: Math.round(height),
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
    return withSteadyClips(svg)
      .replace(/ (?:d|transform)="[^"<>]*"(?=[^<>]*>)/g, (path) =>
        path.replace(/(\.\d\d)\d+(?![\de])/g, "$1"),
      )
      .replace(">", () => ` role="img"><title>${escapeXml(this.title)}</title>`);
  }
}
