import type { FitResult, FitRow, LossPoint } from "../../data/fit/index.js";
import type { Chart, Point, Series } from "./chart.js";
import { numeral } from "./numbers.js";

function summary({ pathLoss: { exponents, breakpointsM }, rmseDb }: FitRow): string {
  const list = (values: number[]): string => values.map((value) => numeral(value, 3)).join(", ");
  const slopes = `${exponents.length > 1 ? "exponents" : "exponent"} ${list(exponents)}`;
  const corners =
    breakpointsM.length > 0
      ? `; ${breakpointsM.length > 1 ? "breakpoints" : "breakpoint"} ${list(breakpointsM)} m`
      : "";
  return `${slopes}${corners}; RMSE ${numeral(rmseDb, 3)} dB`;
}

export function fitChart({ rows, usableFit, sample, curves, hasReference }: FitResult): Chart {
  const [fit] = rows;
  const pointsOf = (points: LossPoint[]): Point[] =>
    points.map(({ distanceM, lossDb }) => ({ x: distanceM, y: hasReference ? lossDb : -lossDb }));
  const all = `${numeral(fit.points, 12)} measurements`;
  const series: Series[] = [
    {
      label: sample.length < fit.points ? `${numeral(sample.length, 12)} of the ${all}` : all,
      style: 0,
      cloud: pointsOf(sample.filter(({ censored }) => !censored)),
    },
    { label: `fit: ${summary(fit)}`, style: 0, line: pointsOf(curves.fit) },
  ];
  const floor = pointsOf(sample.filter(({ censored }) => censored));
  if (floor.length > 0)
    series.push({
      label: "at the receiver's floor: this weak or weaker",
      style: 4,
      markers: floor,
    });
  if (!fit.usable)
    series.push({
      label: `usable: ${summary(usableFit)}`,
      style: 1,
      line: pointsOf(curves.usableFit),
    });
  const x = { title: "Distance", unit: "m", isLog: true };
  const y = hasReference
    ? { title: "Path loss", unit: "dB" }
    : { title: "Received power", unit: "dBm" };
  return {
    title: `Least-squares fit with ${fit.slopes} ${fit.slopes > 1 ? "slopes" : "slope"}`,
    panels: [{ x, y, series }],
    caption: fit.usable
      ? []
      : ["A scenario cannot use this fit. The dashed one is the best that it can."],
  };
}
