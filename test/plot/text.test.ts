import { decode } from "fast-png";
import fc from "fast-check";
import { expect, it } from "vitest";
import { association, coverage, map } from "../../src/index.js";
import { plot } from "../../src/plot/index.js";
import { shortened, widthOf } from "../../src/plot/text.js";
import { network, texts } from "./helpers.js";

const ELEMENTS = ["svg", "title", "defs", "clipPath", "g", "rect", "path", "line", "text", "image"];

function strangers(svg) {
  return [...svg.matchAll(/<\/?([^\s/>]+)/g)]
    .map(([, name]) => name)
    .filter((name) => !ELEMENTS.includes(name));
}

it.each([
  '<script>alert("x")</script>',
  '"/><a href="x">&amp;',
  "]]><!-- $& $1",
  'a d="1.23456"',
  "datum['x']",
  "constructor",
])("keeps the tier name %s as text", async (name) => {
  const scenario = network(name);
  for (const result of [
    await association(scenario),
    await coverage(scenario, { by: "tier" }),
    await map(scenario, { pixels: 8, widthM: 1000 }),
  ]) {
    const svg = await plot(result, { title: name });
    expect(texts(svg).filter((text) => text === name)).toHaveLength(2);
    expect(strangers(svg)).toEqual([]);
  }
});

it("stays well-formed XML for any text", async () => {
  const result = await association(network());
  const unit = fc.oneof(
    fc.constantFrom(..."<>&\"'\0\n\ud800\uffff"),
    fc.string({ unit: "binary", maxLength: 1 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 60 }), async (name) => {
      const named = { ...result, rows: result.rows.map((row, i) => ({ ...row, tier: name + i })) };
      expect(strangers(await plot(named, { title: name }))).toEqual([]);
      // The PNG is made by a strict XML parser.
      await plot(named, { title: name, format: "png" });
    }),
    { seed: 1, numRuns: 15 },
  );
});

it("shortens any label to its room, and keeps its last letter", () => {
  fc.assert(
    fc.property(
      fc.string({ maxLength: 500, size: "max" }),
      fc.integer({ min: 40, max: 400 }),
      (text, room) => {
        const short = shortened(`${text}7`, 12, room);
        expect(widthOf(short, 12)).toBeLessThanOrEqual(room);
        expect(short.at(-1)).toBe("7");
      },
    ),
    { seed: 1 },
  );
});

it("has its text in a PNG", async () => {
  const result = await association(network());
  const [short, long] = await Promise.all(
    ["Share", "Share Share Share"].map(async (title) => {
      const { data, width, channels } = decode(await plot(result, { format: "png", title }));
      return data.subarray(0, 90 * width * channels).filter((value) => value < 100).length;
    }),
  );
  expect(short).toBeGreaterThan(1000);
  expect(long / short).toBeCloseTo(3, 0);
});
