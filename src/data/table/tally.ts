import { InputError, show } from "../../common/errors.js";
import { counted } from "../words.js";

/** What a result says about the reading of its file. */
export interface FileReport {
  /** The columns that were used, by what they were used for. */
  columns: Record<string, string>;
  /** Rows of data, without the header, titles and blank rows. */
  rowsRead: number;
  /** How many of them were left out, by reason. */
  skipped: Record<string, number>;
  notes: string[];
  warnings: string[];
}

/** Keeps count of the rows of a file, and of what to tell the user. */
export class Tally {
  rowsRead = 0;
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  private readonly reasons = new Map<string, { count: number; example: string }>();

  /** Leaves a row out for a fault in it. */
  skip(reason: string, row: number, value?: string): void {
    if (this.reasons.has(reason)) return this.exclude(reason);
    const example = ` (first in row ${row}${value?.trim() ? `: ${show(value)}` : ""})`;
    this.reasons.set(reason, { count: 1, example });
  }

  /** Leaves rows out because the user asked for it. */
  exclude(reason: string, count = 1): void {
    const entry = this.reasons.get(reason);
    if (entry === undefined) this.reasons.set(reason, { count, example: "" });
    else entry.count += count;
  }

  /** The error for a file of which nothing is left. */
  nothingUsable(advice = ""): InputError {
    const why = this.sentences().join(" ") || "The file has a header and no data.";
    return new InputError(`There are no usable rows. ${why} ${advice}`.trim());
  }

  sentences(faultsOnly = false): string[] {
    return [...this.reasons]
      .filter(([, { example }]) => !faultsOnly || example !== "")
      .map(([why, { count, example }]) => `Skipped ${counted(count, "row")}: ${why}${example}.`);
  }

  report(columns: Record<string, string>): FileReport {
    const used = Object.entries(columns).map(([use, name]) => `${use} from ${show(name)}`);
    const faults = this.sentences(true);
    const asked = this.sentences().filter((sentence) => !faults.includes(sentence));
    return {
      columns,
      rowsRead: this.rowsRead,
      skipped: Object.fromEntries([...this.reasons].map(([why, { count }]) => [why, count])),
      notes: [
        `Read ${counted(this.rowsRead, "row")}: ${used.join(", ")}.`,
        ...asked,
        ...this.notes,
      ],
      warnings: [...faults, ...this.warnings],
    };
  }
}
