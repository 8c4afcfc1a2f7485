import { execFileSync } from "node:child_process";
import { createReadStream, createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { createGzip } from "node:zlib";
import { build } from "esbuild";
import { fitPathLoss } from "../src/data/fit/index.js";

export async function benchData(): Promise<void> {
  await benchFilter();
  await benchFit("dual-slope", 1.2);
  // With no true breakpoint, the search can rule out least.
  await benchFit("single-slope", 0);
}

/** Park and Miller's generator: enough for made-up files, and the same in every run. */
function uniforms(): () => number {
  let state = 12345;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

function* cellExport(rows: number): Generator<string> {
  const random = uniforms();
  yield "radio,mcc,net,area,cell,unit,lon,lat,range,samples,changeable,created,updated,averageSignal\n";
  for (let first = 0; first < rows; first += 1000) {
    yield Array.from({ length: 1000 }, (_, i) => {
      // One row in fifty is in the city.
      const [lon, lat, span] = i % 50 === 0 ? [13.2, 52.4, 0.3] : [6, 47, 8];
      const place = [lon, lat].map((corner) => (corner + span * random()).toFixed(6));
      return `LTE,262,${1 + (i % 3)},801,${first + i},,${place},1000,12,1,1459692342,1700000000,0\n`;
    }).join("");
  }
}

async function benchFilter(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "hetcov-bench-"));
  try {
    const [plain, packed] = [join(folder, "cells.csv"), join(folder, "cells.csv.gz")];
    await pipeline(cellExport(1e6), createWriteStream(plain));
    await pipeline(createReadStream(plain), createGzip({ level: 1 }), createWriteStream(packed));
    // A bundle in a process of its own, so that the peak is the reader's and not a compiler's.
    const child = join(folder, "filter.mjs");
    await build({
      stdin: {
        resolveDir: fileURLToPath(new URL(".", import.meta.url)),
        contents: `
          import { openAsBlob } from "node:fs";
          import { readSites } from "../src/data/sites/index.js";
          const options = { bbox: "52.4,13.2,52.7,13.5" };
          const { count, rowsRead } = await readSites(await openAsBlob(process.argv[2]), options);
          console.log(JSON.stringify([count, rowsRead, process.resourceUsage().maxRSS * 1024]));`,
      },
      bundle: true,
      platform: "node",
      format: "esm",
      outfile: child,
      banner: {
        js: 'const require = (await import("node:module")).createRequire(import.meta.url);',
      },
    });
    console.log("Filtering a city out of an OpenCelliD export (target: under 300 MB)");
    for (const file of [plain, packed]) {
      const start = performance.now();
      const [sites, rows, peak] = JSON.parse(
        execFileSync(process.execPath, [child, file]).toString(),
      );
      console.log(
        `  ${file === plain ? "CSV " : "gzip"} of ${(statSync(file).size / 1e6).toFixed(0)} MB: ${sites} sites from ` +
          `${rows} rows in ${((performance.now() - start) / 1000).toFixed(1)} s, peak ${(peak / 1e6).toFixed(0)} MB`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Losses with 8 dB of shadowing. Nearly every distance is distinct: the slow case. */
function driveTest(points: number, bend: number): { file: Uint8Array; distances: number[] } {
  const random = uniforms();
  const distances = Array.from({ length: points }, () => 20 * 100 ** random());
  const rows = distances.map((metres) => {
    const noise = 8 * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
    const loss = 32.9 + 27 * Math.log10(metres) + 10 * bend * Math.max(0, Math.log10(metres / 300));
    return `${metres.toFixed(6)},${(loss + noise).toFixed(2)}`;
  });
  return { file: new TextEncoder().encode(`distance_m,loss_db\n${rows.join("\n")}\n`), distances };
}

async function benchFit(name: string, bend: number): Promise<void> {
  const tests = [driveTest(1e5, bend), driveTest(1e6, bend)];
  const time = async (task: string, run: (test: (typeof tests)[0]) => unknown): Promise<void> => {
    const fastest = [Infinity, Infinity];
    for (let round = 0; round < 3; round++) {
      for (const [i, test] of tests.entries()) {
        const start = performance.now();
        await run(test);
        fastest[i] = Math.min(fastest[i], performance.now() - start);
      }
    }
    const [small, large] = fastest.map((ms) => `${ms.toFixed(0).padStart(5)} ms`);
    console.log(
      `  ${task.padEnd(24)} ${small} -> ${large}: ${(fastest[1] / fastest[0]).toFixed(1)} times`,
    );
  };
  console.log(
    `From 1e5 to 1e6 ${name} points, best of 3 (target: growth no faster than sorting's)`,
  );
  await time("sort the distances", ({ distances }) => distances.toSorted((a, b) => a - b));
  for (const slopes of [2, 3]) {
    await time(`read and fit ${slopes} slopes`, ({ file }) => fitPathLoss(file, { slopes }));
  }
}
