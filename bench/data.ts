import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { fit, type SitesResult } from "hetcov";
import { measureNode } from "./process.js";
import { agree, atMost, digits, duration, heading, largestGap, row } from "./report.js";
import { fastest } from "./timing.js";
import { COMMAND } from "./work.js";

export async function benchData(): Promise<void> {
  await benchFilter();
  heading("Fitting path loss", ["Task", "1e5 points", "1e6 points", "Growth"]);
  const bent = [1e5, 1e6].map((points) => driveTest(points, 1.2));
  const sorting = await fastest(
    bent.map(
      ({ distances }) =>
        () =>
          distances.toSorted((a, b) => a - b),
    ),
  );
  const limit = sorting[1] / sorting[0];
  row("Sort the distances", sorting.map(duration), `${digits(limit)}×`);
  await benchFit("dual-slope", bent, limit);
  // With no true breakpoint, the search can rule out least.
  await benchFit(
    "single-slope",
    [1e5, 1e6].map((points) => driveTest(points, 0)),
    limit,
  );
}

/** Park and Miller's generator: enough for made-up files, and the same in every run. */
export function uniforms(): () => number {
  let state = 12345;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

/** Adds the places that are in the city to `inCity`, as it goes. */
export function* cellExport(rows: number, inCity: Set<string>): Generator<string> {
  const random = uniforms();
  yield "radio,mcc,net,area,cell,unit,lon,lat,range,samples,changeable,created,updated,averageSignal\n";
  for (let first = 0; first < rows; first += 1000) {
    yield Array.from({ length: 1000 }, (_, i) => {
      // One row in fifty is in the city.
      const [lon, lat, span] = i % 50 === 0 ? [13.2, 52.4, 0.3] : [6, 47, 8];
      const place = [lon, lat].map((corner) => (corner + span * random()).toFixed(6));
      const [x, y] = place.map(Number);
      if (x >= 13.2 && x <= 13.5 && y >= 52.4 && y <= 52.7) inCity.add(String(place));
      return `LTE,262,${1 + (i % 3)},801,${first + i},,${place},1000,12,1,1459692342,1700000000,0\n`;
    }).join("");
  }
}

async function benchFilter(): Promise<void> {
  heading("A city out of a million-row export", ["File", "Size", "Time", "Peak"]);
  const folder = mkdtempSync(join(tmpdir(), "hetcov-bench-"));
  try {
    const [plain, packed] = [join(folder, "cells.csv"), join(folder, "cells.csv.gz")];
    const inCity = new Set<string>();
    await pipeline(cellExport(1e6, inCity), createWriteStream(plain));
    await pipeline(createReadStream(plain), createGzip({ level: 1 }), createWriteStream(packed));
    for (const [label, file] of [
      ["CSV", plain],
      ["gzip", packed],
    ]) {
      const flags = ["--bbox", "52.4,13.2,52.7,13.5", "--format", "json"];
      const { stdout, seconds, peakMb } = measureNode([COMMAND, "sites", file, ...flags]);
      const { count }: SitesResult = JSON.parse(stdout);
      agree(`The count of sites in the ${label} file`, Math.abs(count - inCity.size), 0);
      const size = `${digits(statSync(file).size / 1e6)} MB`;
      row(label, [size, duration(seconds)], atMost(peakMb, 300, " MB"));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

interface DriveTest {
  file: Uint8Array;
  distances: number[];
  /** The true first and last exponents. */
  exponents: number[];
}

/** Losses with 8 dB of shadowing. Nearly every distance is distinct: the slow case. */
export function driveTest(points: number, bend: number): DriveTest {
  const random = uniforms();
  const distances = Array.from({ length: points }, () => 20 * 100 ** random());
  const rows = distances.map((metres) => {
    const noise = 8 * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
    const loss = 32.9 + 27 * Math.log10(metres) + 10 * bend * Math.max(0, Math.log10(metres / 300));
    return `${metres.toFixed(6)},${(loss + noise).toFixed(2)}`;
  });
  return {
    file: new TextEncoder().encode(`distance_m,loss_db\n${rows.join("\n")}\n`),
    distances,
    exponents: [2.7, 2.7 + bend],
  };
}

async function benchFit(name: string, tests: DriveTest[], limit: number): Promise<void> {
  const { file, exponents } = tests[1];
  const [{ pathLoss }] = (await fit(file, { slopes: new Set(exponents).size })).rows;
  const found = [pathLoss.exponents[0], pathLoss.exponents.at(-1)!];
  agree(`The fit to ${name} data`, largestGap(found, exponents), 0.02);
  for (const slopes of [2, 3]) {
    const seconds = await fastest(tests.map((test) => () => fit(test.file, { slopes })));
    row(
      `Read ${name} data, fit ${slopes} slopes`,
      seconds.map(duration),
      atMost(seconds[1] / seconds[0], limit),
    );
  }
}
