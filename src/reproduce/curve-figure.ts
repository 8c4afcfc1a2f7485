// A figure of curves: the probes that it needs, then its chart and rows.
import type { Axis, Point, Series } from "../plot/model/chart.js";
import { drawChart } from "../plot/draw-chart.js";
import { methodCaption } from "../plot/model/methods.js";
import { numeral } from "../plot/model/numbers.js";
import type { Curve, CurveFigure, Drawn } from "./figure.js";
import type { Probe, Prober } from "./probes.js";
import { USUAL, type Setup } from "./setup.js";

type Method = Probe["method"];

function steps(first: number, step: number, last: number): number[] {
  return Array.from({ length: (last - first) / step + 1 }, (_, i) => first + i * step);
}

const DECADE = [1, 1.25, 1.6, 2, 2.5, 3.2, 4, 5, 6.3, 8];

/** Each marker has a point of the line at its place, so that the rows can be compared. */
const AXES: Record<CurveFigure["across"], Axis & Record<Method, number[]>> = {
  densityRatio: {
    title: "Density ratio (small cells per macro station)",
    isLog: true,
    analytic: [...DECADE, ...DECADE.map((ratio) => 10 * ratio), 100],
    simulate: [1, 2, 5, 10, 20, 50, 100],
  },
  biasDb: { title: "Small-cell bias (dB)", analytic: steps(0, 1, 20), simulate: steps(0, 4, 20) },
  thresholdDb: {
    title: "SINR threshold (dB)",
    analytic: steps(-10, 1, 20),
    simulate: steps(-10, 2, 20),
  },
};

function probesOfCurve(figure: CurveFigure, curve: Curve, methods: Method[]): Probe[] {
  const { across } = figure;
  const { quantity = figure.quantity, approximation } = curve;
  return methods
    .filter((method) => method === (curve.method ?? method))
    .flatMap((method) =>
      AXES[across][method].map((x) => ({
        setup: { ...USUAL, ...figure.setup, ...curve.setup, [across]: x },
        quantity,
        method,
        approximation,
        ...(across === "thresholdDb" && { thresholdsDb: AXES[across][method] }),
      })),
    );
}

export function probesOfFigure(figure: CurveFigure, methods: Method[]): Probe[] {
  return figure.curves.flatMap((curve) => probesOfCurve(figure, curve, methods));
}

/** The settings that every point of the figure shares. */
function conditions(figure: CurveFigure): string {
  const setups = probesOfFigure(figure, ["analytic"]).map(({ setup }) => setup);
  const [first] = setups;
  const phrases: [keyof Setup, string][] = [
    ["slopes", "dual slope"],
    ["densityRatio", `density ratio ${first.densityRatio}`],
    ["biasDb", first.biasDb ? `bias ${first.biasDb} dB` : "no bias"],
  ];
  if (figure.quantity.field === "coverage") {
    phrases.push(
      ["reuse", `reuse factor N = ${first.reuse}`],
      ["thresholdDb", `SINR threshold ${numeral(first.thresholdDb)} dB`],
    );
  }
  const shared = phrases.filter(([key]) => setups.every((setup) => setup[key] === first[key]));
  const text = shared.map(([, phrase]) => phrase).join(", ");
  return text && `${text[0].toUpperCase()}${text.slice(1)}.`;
}

export async function drawCurves(
  figure: CurveFigure,
  title: string,
  methods: Method[],
  prober: Prober,
): Promise<Drawn> {
  const rows = [];
  const series: Series[] = [];
  for (const [place, curve] of figure.curves.entries()) {
    const probes = probesOfCurve(figure, curve, methods);
    if (probes.length === 0) continue;
    const points: Partial<Record<Method, Point[]>> = {};
    for (const [i, { value, standardError, source }] of (await prober.measure(probes)).entries()) {
      const { setup, method, quantity } = probes[i];
      const { thresholdDb, ...network } = setup;
      (points[method] ??= []).push({ x: setup[figure.across], y: value, error: standardError });
      rows.push({
        curve: curve.label,
        ...network,
        ...(quantity.field === "coverage" && { thresholdDb }),
        [quantity.field]: value,
        ...source,
        ...(method === "simulate" && { standardError }),
      });
    }
    // Curves that share a dash or a marker need both the line and the markers to be told apart.
    const { style = place, dash } = methods.length > 1 ? curve : {};
    const { label } = curve;
    const [line, markers] = [points.analytic, points.simulate];
    series.push({ label, style, dash, line, markers, isJoined: !methods.includes("analytic") });
  }
  const panels = [{ x: AXES[figure.across], y: { title: figure.yTitle, isShare: true }, series }];
  const svg = await drawChart({
    title,
    panels,
    caption: [conditions(figure), ...methodCaption(rows, panels)].filter(Boolean),
  });
  return { svg, rows };
}
