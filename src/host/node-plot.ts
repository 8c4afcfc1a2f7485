import { plot, type Plottable } from "../plot/index.js";
import { writeWhole } from "./node-files.js";

export async function savePlot(result: object, path: string): Promise<void> {
  const format = /\.png$/i.test(path) ? "png" : "svg";
  await writeWhole(path, await plot(result as Plottable, { format }));
}
