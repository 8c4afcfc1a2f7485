import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { parsePattern } from "../../src/data/pattern.js";
import { InputError, map } from "../../src/index.js";

const folder = mkdtempSync(join(tmpdir(), "hetcov-pattern-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** TR 36.814's sector, tilted down by 6°. */
function msi(step = 1, line = (angle, loss) => `${angle} ${loss.toFixed(2)}`) {
  const cut = (name, lossAt) => [
    `${name} ${360 / step}`,
    ...Array.from({ length: 360 / step }, (_, i) =>
      line(i * step, lossAt(((i * step + 180) % 360) - 180)),
    ),
  ];
  return [
    "NAME Panel 65",
    "GAIN 11.85 dBd",
    "TILT ELECTRICAL",
    ...cut("HORIZONTAL", (angle) => Math.min(25, 12 * (angle / 70) ** 2)),
    ...cut("VERTICAL", (angle) => Math.min(20, 12 * ((angle - 6) / 10) ** 2)),
  ].join("\n");
}
const clean = parsePattern(msi());

test("a file of the parabolic pattern gives the parabolic antenna's map", async () => {
  writeFileSync(join(folder, "panel.msi"), msi());
  const tier = {
    name: "macro",
    powerDbm: 46,
    mastHeightM: 30,
    pathLoss: { referenceLossDb: 33, exponents: [3.5] },
  };
  const draw = (antenna) =>
    map(
      { tiers: [{ ...tier, antenna, sites: { points: [{ lat: 48, lon: 16, azimuthDeg: 40 }] } }] },
      { layer: "power", pixels: 30, baseDirectory: folder },
    );
  const { raster, scenario } = await draw({ kind: "file", file: "panel.msi" });
  const { values } = (await draw({ kind: "parabolic", downtiltDeg: 6 })).raster;
  // Whole degrees cut the corner where the vertical cut meets its floor.
  expect(Math.max(...values.map((dbm, i) => Math.abs(dbm - raster.values[i])))).toBeLessThan(0.3);
  expect(scenario.tiers[0].antenna).toEqual({ kind: "file", file: "panel.msi" });
  await expect(draw({ kind: "file", file: "none.msi" })).rejects.toThrow(
    /"macro".*none.msi.*no such file/,
  );
});

test.each(
  Object.entries({
    "Windows line ends, tabs and lower case": msi()
      .toLowerCase()
      .replaceAll(" ", "\t")
      .replaceAll("\n", "\r\n"),
    "decimal commas": msi().replaceAll(".", ","),
    "a gain in dBi": msi().replace("11.85 dBd", "14dBi"),
    "half degrees": msi(0.5),
    "gains in place of losses": msi(1, (angle, loss) => `${angle} ${-loss.toFixed(2)}`),
    "angles from -180": msi(
      1,
      (angle, loss) => `${angle < 180 ? angle : angle - 360} ${loss.toFixed(2)}`,
    ),
    "a closing line and a comment": `${msi()}\n360 4.32\nCOMMENT end\n`,
  }),
)("reads %s", (_, text) => {
  const near = (list) => list.map((value) => expect.closeTo(value, 9));
  expect(parsePattern(text)).toEqual({
    gainDbi: expect.closeTo(14, 9),
    horizontalDb: near(clean.horizontalDb),
    verticalDb: near(clean.verticalDb),
    warnings: [],
  });
});

test("warns of a gain without its unit", () => {
  expect(parsePattern(msi().replace(" dBd", "")).warnings[0]).toContain("taken as dBd");
});

test.each([
  [msi().slice(0, -200), /VERTICAL cut has \d+ lines, and its heading says 360|Line \d+/],
  [msi().split("VERTICAL")[0], 'no line "VERTICAL 360"'],
  [msi().replace("\n10 0.24", "\n10 n/a"), 'Line 15 is "10 n/a"'],
  [msi().replace("\n10 0.24", "\n9 0.24"), "angle 9 twice"],
  [msi().replace("\n10 0.24", "\n10 -7"), "both signs"],
  [msi().replace("11.85", "high"), "Line 2"],
  ["lat,lon\n1,2", "not a whole MSI"],
])("refuses damage %#", (text, cause) => expect(() => parsePattern(text)).toThrow(cause));

test("any damage gives a whole pattern or an InputError", () => {
  const junk = fc.string({ unit: fc.constantFrom(..."\n -.,09eG"), maxLength: 4 });
  fc.assert(
    fc.property(fc.nat(7000), fc.nat(20), junk, (at, cut, added) => {
      try {
        const { horizontalDb, verticalDb } = parsePattern(
          msi().slice(0, at) + added + msi().slice(at + cut),
        );
        expect([...horizontalDb, ...verticalDb].filter((loss) => loss >= 0)).toHaveLength(720);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 1, numRuns: 150 },
  );
});
