import type { FileOptions } from "../options.js";
import type { Grid, RowVisitor } from "./grid.js";
import type { Tally } from "./tally.js";

/** A file of any supported format, seen as named columns of text. */
export interface Table extends Pick<Grid, "features">, Pick<FileOptions, "decimalMark"> {
  header: string[];
  /** The first rows of data. */
  sample: string[][];
  tally: Tally;
  /** Streams the rows of data. Each has a cell for every column. */
  forEachRow(visit: RowVisitor): Promise<void>;
}
