import { pathLossYaml } from "../data/fit/index.js";
import type { FitResult } from "../index.js";
import { toTable } from "./table.js";

/** A fit for a person: its parameters, the comparison of slope counts, and the block to paste. */
export function fitReport({ rows: [fit], usableFit, comparison }: FitResult): string {
  const { pathLoss, standardErrors: errors } = fit;
  const listed = (name: "exponents" | "breakpointsM"): object[] =>
    pathLoss[name].map((value, i) => ({
      parameter: `${name}[${i}]`,
      value,
      standardError: errors?.[name][i],
    }));
  const parameters = [
    {
      parameter: "referenceLossDb",
      value: pathLoss.referenceLossDb ?? null,
      standardError: errors?.referenceLossDb,
    },
    ...listed("exponents"),
    ...listed("breakpointsM"),
    ...(["rmseDb", "residualSdDb", "points"] as const).map((parameter) => ({
      parameter,
      value: fit[parameter],
    })),
  ];
  const heading = fit.usable
    ? "For a scenario:"
    : "A scenario cannot use that fit. The best one that it can use:";
  return `${toTable(parameters)}\n${toTable(comparison)}\n${heading}\n\n${pathLossYaml(usableFit.pathLoss, usableFit.residualSdDb).trimEnd()}\n`;
}
