// Which rows of a drive test count, and whether they belong together.
import { show } from "../../common/errors.js";
import { parseCondition } from "../sites/filters.js";
import type { Table } from "../table/index.js";
import { fitOf, wordsOf, type Role } from "../table/names.js";

export const cellRole: Role = {
  name: /^(cell|cellid|cellname|cellidentity|ci|cid|eci|ecgi|cgi|nci|pci|physcellid|physicalcellid(entity)?|psc|sector|sectorid)$/,
  filler: /^(serving|srv|lte|nr|best)$/,
};
const channel =
  /^(freq|frequency|band|channel|e?arfcn|uarfcn|nrarfcn|operator|mnc|(site|enb|gateway)(id)?)$/;

export interface Selection {
  /** The tally has the rows that fail. */
  accepts(cells: string[]): boolean;
  /** After the last row: sentences about values that no row had. */
  unmatched(): string[];
}

export function selection({ header, tally }: Table, where?: string | readonly string[]): Selection {
  const conditions = [where ?? []].flat().map((text) => parseCondition(text, header));
  return {
    accepts(cells) {
      const failed = conditions.find((condition) => !condition.accepts(cells));
      if (failed) tally.exclude(failed.reason);
      return !failed;
    },
    unmatched: () => conditions.flatMap((condition) => condition.unmatched() ?? []),
  };
}

/** Watches the columns that tell transmitters apart, to warn of one fit through several. */
export function mixture({ header }: Table): { see(cells: string[]): void; warnings(): string[] } {
  const isChannel = (name: string): boolean =>
    channel.test(
      wordsOf(name)
        .join("")
        .replace(/[kmg]hz$|number$/, ""),
    );
  const watched = [...header.keys()]
    .filter((column) => fitOf(header[column], cellRole) > 0 || isChannel(header[column]))
    .map((column) => ({ column, values: new Set<string>() }));
  return {
    see(cells) {
      for (const { column, values } of watched)
        if (values.size < 6 && cells[column].trim()) values.add(cells[column].trim());
    },
    warnings: () =>
      watched
        .filter(({ values }) => values.size > 1)
        .slice(0, 1)
        .map(({ column, values: [...values] }) => {
          const listed = values.slice(0, 5).map(show).join(", ") + (values[5] ? ", ..." : "");
          return (
            `The rows mix several values of ${show(header[column])} (${listed}), whose powers, antennas ` +
            `and places may differ. Keep one with --where ${show(`${header[column]}=${values[0]}`)}, or use calibrate.`
          );
        }),
  };
}
