// Puts a drive test's rows on a scenario's plane, each with the cell that it names.
import { InputError, show } from "../../common/errors.js";
import type { DriveTest } from "../../data/fit/readings.js";
import { comparable } from "../../data/sites/filters.js";
import { counted, rounded } from "../../data/words.js";
import type { Cell, Requests, Transmitters } from "./transmitters.js";

export interface Readings extends Requests {
  lat: Float64Array;
  lon: Float64Array;
  /** NaN where the row has none. */
  levelDbm: Float64Array;
}

/** Beyond the radio horizon of a tall mast. */
const FARTHEST_M = 50_000;
/** A drive test that is mostly this far from its cells is more likely in the wrong place. */
const DOUBTFUL_M = 10_000;

export function subset(readings: Readings, indices: number[]): Readings {
  const pick = (values: ArrayLike<number>): Float64Array =>
    new Float64Array(indices.length).map((_, k) => values[indices[k]]);
  const { x, y, lat, lon, levelDbm, cell } = readings;
  const columns = { x: pick(x), y: pick(y), lat: pick(lat), lon: pick(lon) };
  return { ...columns, levelDbm: pick(levelDbm), cell: Int32Array.from(pick(cell)) };
}

/** The places in `cells` of each id. Real networks use a PCI again every few kilometres. */
export function cellsById(cells: Cell[]): Map<string, number[]> {
  const byId = new Map<string, number[]>();
  for (const [index, { id }] of cells.entries()) {
    const key = comparable(String(id));
    if (id !== undefined && !byId.get(key)?.push(index)) byId.set(key, [index]);
  }
  return byId;
}

function nearest(cells: Cell[], among: Iterable<number>, x: number, y: number): [number, number] {
  let [best, least] = [-1, Infinity];
  for (const index of among) {
    const squared = (cells[index].x - x) ** 2 + (cells[index].y - y) ** 2;
    if (squared < least) [best, least] = [index, squared];
  }
  return [best, Math.sqrt(least)];
}

function some(names: Iterable<unknown>): string {
  const all = [...new Set(names)];
  return all.slice(0, 5).map(show).join(", ") + (all.length > 5 ? ", ..." : "");
}

export function match(test: DriveTest, { cells, geography }: Transmitters): Readings {
  const { tally, columns } = test;
  const byId = cellsById(cells);
  const named = new Map([...new Set(test.cell)].map((name) => [name, byId.get(comparable(name))]));
  named.delete("");
  const unknown = [...named.keys()].filter((name) => !named.get(name));
  const ids = some(cells.flatMap(({ id }) => id ?? []));
  if (named.size > 0 && unknown.length === named.size) {
    throw new InputError(
      `No cell in column ${show(columns.cell)} is in the scenario. The file has ${some(unknown)}, and ` +
        (ids ? `the scenario has ${ids}. ` : "the scenario's sites have no ids. ") +
        "Name the right columns with --cell and sites.columns.id, or take the strongest cell with --no-cell.",
    );
  }
  if (unknown.length > 0) {
    tally.warnings.push(
      `The scenario lacks ${unknown.length} of the file's ${counted(named.size, "cell")}: ${some(unknown)}. It has ${ids}.`,
    );
  }

  // To the nearest kilometre, which is near enough to tell what is far.
  const gaps = new Map<string, number>();
  const gapM = (x: number, y: number): number => {
    const [i, j] = [Math.round(x / 1000), Math.round(y / 1000)];
    const key = `${i} ${j}`;
    if (!gaps.has(key)) gaps.set(key, nearest(cells, cells.keys(), 1000 * i, 1000 * j)[1]);
    return gaps.get(key)!;
  };
  const count = test.row.length;
  const [xs, ys, cell] = [new Float64Array(count), new Float64Array(count), new Int32Array(count)];
  const kept: number[] = [];
  let doubtful = 0;
  for (const [i, row] of test.row.entries()) {
    const name = test.cell[i];
    const [x, y] = geography.plane.project({ lat: test.lat[i], lon: test.lon[i] });
    const [index, distanceM] = name
      ? nearest(cells, named.get(name) ?? [], x, y)
      : [-1, gapM(x, y)];
    if (name && index < 0) tally.skip("a cell that the scenario lacks", row, name);
    else if (distanceM > FARTHEST_M) {
      const from = gapM(x, y) > FARTHEST_M ? "every site" : "the cell that it names";
      tally.skip(`over ${FARTHEST_M / 1000} km from ${from}`, row);
    } else {
      [xs[i], ys[i], cell[i]] = [x, y, index];
      kept.push(i);
      if (distanceM > DOUBTFUL_M) doubtful++;
    }
  }
  if (kept.length === 0 || doubtful > kept.length / 2) {
    const { lat, lon } = geography.plane.centre;
    const where =
      `The first reading is at ${rounded(test.lat[0], 6)}, ${rounded(test.lon[0], 6)}, and the sites are about ` +
      `${rounded(lat, 6)}, ${rounded(lon, 6)}. Check that the files belong together, and --lat, --lon and --crs.`;
    if (kept.length === 0)
      throw tally.nothingUsable(`The readings are far from every site. ${where}`);
    tally.warnings.push(
      `Most readings are far from their sites: over ${DOUBTFUL_M / 1000} km. ${where}`,
    );
  }
  const [lat, lon, levelDbm] = [test.lat, test.lon, test.levelDbm].map((list) =>
    Float64Array.from(list),
  );
  return subset({ x: xs, y: ys, cell, lat, lon, levelDbm }, kept);
}
