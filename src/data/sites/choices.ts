// The operators and bands in a site list. Each is a network of its own, so a mix gives wrong coverage.
import { show } from "../../common/errors.js";
import { wordsOf } from "../table/names.js";
import type { Tally } from "../table/tally.js";
import { counted } from "../words.js";
import { comparable } from "./filters.js";

const kinds = {
  operator:
    /^(opera(t[eo]u?r|dor)\p{L}*|(netz)?betreiber|anbieter|carrier|provider|licen[cs]ee|licen[cs]eholder|mno|mnc|mccmnc|plmn|net|network|netz|siec|exploitant|prestadora|entidade|empresa|concesionari[ao]|gestore|oper|opname|admlbnom|оператор)$/u,
  band: /^((freq|frequency|frequenz)?bands?|bande|banda|pasmo|freq|frequen(cy|cies|ce|z|za|cia|tie)|frecuencia|([eu]|nr)?arfcn|channel|mhz|ghz|systeme)$/,
  technology: /^(technology|technologie|tecnologia|tech|techno|radio|rat|generation|standard)$/,
};
/** These make a name mean something else, as in "bandwidth_mhz" and "operator_site_id". */
const other =
  /^(bandwidth|width|bw|site|station|cell|power|date|ref|url|wikidata|wikipedia|count)$/;

export interface Choice {
  kind: keyof typeof kinds;
  column: string;
  /** The commonest first. `where` keeps the rows with that value. */
  values: { value: string; rows: number; where: string }[];
}

const listedValues = 50;
/** A column with more values than this holds no choice, and is no longer followed. */
const mostValues = 2000;
/** Each value's sites are counted up to here, so that memory stays flat. */
const mostSites = 20_000;

interface Counts extends Pick<Choice, "kind" | "column"> {
  at: number;
  byText: Map<string, { value: string; rows: number; sites: Set<object> }>;
}

export class ChoiceCounter {
  private readonly columns: Counts[];

  /** `filtered` are the columns from which the user has chosen. */
  constructor(
    header: string[],
    private readonly filtered: number[],
  ) {
    this.columns = header.flatMap((column, at) => {
      const words = [...wordsOf(column), wordsOf(column).join("")];
      // "carrier_frequency" is a band, and "network_technology" a technology.
      const kind = (["band", "technology", "operator"] as const).find((name) =>
        words.some((word) => kinds[name].test(word)),
      );
      return kind && !words.some((word) => other.test(word))
        ? [{ kind, column, at, byText: new Map() }]
        : [];
    });
  }

  count(cells: string[], site: object): void {
    for (const { at, byText } of this.columns) {
      if (byText.size > mostValues) continue;
      let entry = byText.get(cells[at]);
      if (entry === undefined) {
        const key = comparable(cells[at]);
        entry = byText.get(key) ?? { value: cells[at].trim(), rows: 0, sites: new Set() };
        byText.set(key, entry).set(cells[at], entry);
      }
      entry.rows++;
      if (entry.sites.size < mostSites) entry.sites.add(site);
    }
  }

  list(): Choice[] {
    return this.mixed().map(({ kind, column, values }) => ({
      kind,
      column,
      values: values
        .slice(0, listedValues)
        .map(({ value, rows }) => ({ value, rows, where: `${column}=${value}` })),
    }));
  }

  /** Speaks of one column of each kind, and of technologies only where no band is named. */
  report(tally: Tally, hasCells: boolean): void {
    const isChosen = (kind: string): boolean =>
      this.columns.some((counts) => counts.kind === kind && this.filtered.includes(counts.at));
    const mixed = this.mixed().filter(({ at }) => !this.filtered.includes(at));
    const first = (kind: string): (typeof mixed)[number] | undefined =>
      isChosen(kind) ? undefined : mixed.find((counts) => counts.kind === kind);
    const spectrum = first("band") ?? (isChosen("band") ? undefined : first("technology"));
    for (const { kind, column, values } of [first("operator") ?? [], spectrum ?? []].flat()) {
      const [{ sites, value }] = values;
      const names = values.slice(0, 6).map((entry) => show(entry.value));
      const what =
        kind === "technology" ? `${values.length} technologies` : counted(values.length, kind);
      const start = `The list mixes ${what} in ${show(column)}: ${names.join(", ")}${values.length > 6 ? ", ..." : ""}.`;
      const isEverywhere = values.every(
        (entry) =>
          entry.sites.size === sites.size && [...entry.sites].every((site) => sites.has(site)),
      );
      if (isEverywhere && !hasCells && kind !== "operator")
        tally.notes.push(`${start} Every site has them all.`);
      else {
        tally.warnings.push(
          `${start} They count as one network on one channel. Keep one with --where ${show(`${column}=${value}`)}.`,
        );
      }
    }
  }

  private mixed(): (Counts & { values: { value: string; rows: number; sites: Set<object> }[] })[] {
    return this.columns
      .filter(({ byText }) => byText.size <= mostValues)
      .map((counts) => ({
        ...counts,
        values: [...new Set(counts.byText.values())]
          .filter(({ value }) => value !== "")
          .sort((a, b) => b.rows - a.rows),
      }))
      .filter(({ values }) => values.length > 1);
  }
}
