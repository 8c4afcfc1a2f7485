import { SaxesParser } from "saxes";
import { InputError } from "../../common/errors.js";
import { textPieces, type Bytes } from "./bytes.js";

/** Names come without their prefix, and `text` is what stands since the last tag opened. */
interface XmlVisitor {
  open?(name: string, attributes: Record<string, string>): void;
  close?(name: string, text: string): void;
  /** Asked between pieces. */
  isDone?(): boolean;
}

const bareAmpersand = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);)/gi;
const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Streams an XML file, in memory that does not grow with it. `kind` is for messages. */
export async function readXml(bytes: Bytes, kind: string, visitor: XmlVisitor): Promise<void> {
  const parser = new SaxesParser();
  let text = "";
  parser.on("opentag", ({ name, attributes }) => {
    text = "";
    visitor.open?.(local(name), attributes);
  });
  parser.on("closetag", ({ name }) => visitor.close?.(local(name), text));
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("error", ({ message }) => {
    throw new InputError(`The ${kind} is not valid XML (at ${message}) Export it again.`);
  });
  // Names such as AT&T are often written unescaped. An entity may straddle two pieces.
  let rest: string | undefined;
  for await (const piece of textPieces(bytes)) {
    const whole = rest === undefined ? piece.trimStart() : rest + piece;
    const cut = whole.indexOf("&", whole.length - 10);
    rest = cut < 0 ? "" : whole.slice(cut);
    parser.write((cut < 0 ? whole : whole.slice(0, cut)).replace(bareAmpersand, "&amp;"));
    if (visitor.isDone?.()) return;
  }
  parser.write(rest ?? "").close();
}
