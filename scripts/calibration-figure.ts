// Draws docs/images/3gpp-calibration.svg. Its argument is a JSON file of the companies' curves.
import { readFileSync, writeFileSync } from "node:fs";
import { parse as parseVega, View, type Spec } from "vega";
import { parse } from "yaml";
import { percentiles } from "../src/index.js";

const QUANTITIES = { "coupling-loss": "Coupling loss", sir: "SIR", sinr: "SINR" } as const;

const values = [];
for (const { name, setup, ...curves } of JSON.parse(readFileSync(process.argv[2], "utf8")).cases) {
  const model = name.slice(0, 3);
  const scenario = parse(readFileSync(`examples/3gpp-${model.toLowerCase()}.yaml`, "utf8"));
  const set = {
    frequencyGhz: setup.frequency_ghz,
    bandwidthHz: 1e6 * setup.bandwidth_mhz,
    "tiers[0].powerDbm": setup.power_dbm,
  };
  for (const of of Object.keys(QUANTITIES) as (keyof typeof QUANTITIES)[]) {
    const { rows } = await percentiles(scenario, { of, set });
    // The companies give a coupling gain, which runs the other way.
    const bound = (side: string): number[] =>
      curves[`${of}_db`]?.[side] ??
      curves.coupling_gain_db[side].map((db: number) => -db).reverse();
    const [panel, frequency] = [`${model}: ${QUANTITIES[of]} (dB)`, `${setup.frequency_ghz} GHz`];
    for (const [i, { percent, valueDb }] of rows.entries())
      values.push({
        panel,
        frequency,
        percent,
        valueDb,
        low: bound("min")[i],
        high: bound("max")[i],
      });
  }
}
const margins = values.map(
  ({ valueDb, low, high }) => Math.abs(high - low) / 2 - Math.abs(valueDb! - (low + high) / 2),
);
console.log(
  `Of ${values.length} percentiles, the least margin is ${Math.min(...margins).toFixed(3)} dB.`,
);

const x = (field: string): object => ({ scale: "x", field });
const y = { scale: "y", field: "percent" };
const colour = { scale: "colour", field: "frequency" };
const from = { data: "curve" };
const band = { orient: { value: "horizontal" }, x: x("low"), x2: x("high"), y, fill: colour };
const curves = {
  type: "group",
  from: { facet: { name: "curve", data: "panel", groupby: "frequency" } },
  marks: [
    { type: "area", from, encode: { enter: { ...band, fillOpacity: { value: 0.25 } } } },
    { type: "line", from, encode: { enter: { x: x("valueDb"), y, stroke: colour } } },
  ],
};
const spec = {
  background: "white",
  padding: 10,
  config: {
    line: { strokeWidth: 1.3 },
    axis: { labelFontSize: 11, titleFontSize: 12, gridColor: "#eee" },
  },
  data: [{ name: "values", values }],
  layout: { columns: 3, padding: 16 },
  signals: [{ name: "side", value: 220 }],
  scales: [
    { name: "y", domain: [0, 100], range: [{ signal: "side" }, 0] },
    {
      name: "colour",
      type: "ordinal",
      domain: { data: "values", field: "frequency" },
      range: ["#0072b2", "#d55e00", "#009e73"],
    },
  ],
  legends: [
    {
      stroke: "colour",
      symbolType: "stroke",
      orient: "top",
      direction: "horizontal",
      labelFontSize: 12,
      titleFontSize: 12,
      titleLimit: 600,
      title: "hetcov (lines) and the range of twenty companies (bands)",
    },
  ],
  marks: [
    {
      type: "group",
      from: { facet: { name: "panel", data: "values", groupby: "panel" } },
      encode: { enter: { width: { signal: "side" }, height: { signal: "side" } } },
      signals: [
        { name: "width", update: "side" },
        { name: "height", update: "side" },
      ],
      scales: [
        {
          name: "x",
          domain: { data: "panel", fields: ["low", "high"] },
          range: "width",
          zero: false,
          nice: true,
        },
      ],
      axes: [
        {
          orient: "bottom",
          scale: "x",
          grid: true,
          tickCount: 6,
          title: { signal: "parent.panel" },
        },
        { orient: "left", scale: "y", grid: true, tickCount: 5, title: "Users at or below (%)" },
      ],
      marks: [curves],
    },
  ],
};
const svg = await new View(parseVega(spec as Spec), { renderer: "none" }).toSVG();
writeFileSync("docs/images/3gpp-calibration.svg", svg.replace(/(\.\d\d)\d+/g, "$1"));
