// What a calibration found, for its result.
import { show } from "../../common/errors.js";
import { counted, rounded } from "../../data/words.js";
import type { Transmitters } from "../predict/transmitters.js";
import type { CalibrateResult } from "./result.js";
import type { Tuned } from "./tune.js";
import { shadowingOf, TYPICAL } from "./variogram.js";

const PATTERN = ["beamwidthDeg", "frontToBackDb", "verticalBeamwidthDeg", "downtiltDeg"] as const;

export function findings(
  { scenario, cells }: Transmitters,
  { tiers, fitted, cell }: Tuned,
): Pick<CalibrateResult, "parameters" | "cells"> {
  const counts = new Int32Array(cells.length);
  for (const index of cell) counts[index]++;
  const parameters = [...tiers].flatMap(([index, { given }]) => {
    const [old, { name, powerDbm, pathLoss, antenna }] = [
      scenario.tiers[index],
      fitted.scenario.tiers[index],
    ];
    const row = (
      parameter: string,
      before: number | undefined,
      after: number | undefined,
    ): CalibrateResult["parameters"] =>
      after === undefined ? [] : [{ tier: name, parameter, before: before ?? null, after }];
    return [
      powerDbm === old.powerDbm ? [] : row("powerDbm", old.powerDbm, powerDbm),
      row("pathLoss.referenceLossDb", old.pathLoss.referenceLossDb, pathLoss.referenceLossDb),
      ...(["exponents", "breakpointsM"] as const).flatMap((key) =>
        (pathLoss[key] ?? []).map((after, i) =>
          row(`pathLoss.${key}[${i}]`, old.pathLoss[key]?.[i], after),
        ),
      ),
      ...PATTERN.filter((key) => key in given).map((key) =>
        row(`antenna.${key}`, given[key], antenna?.[key]),
      ),
    ].flat();
  });
  const measured = cells.flatMap(({ tier, label }, index) => {
    const offsetDb = tiers.get(tier)?.offsetsDb.get(index);
    if (offsetDb === undefined) return [];
    return { tier: scenario.tiers[tier].name, cell: label, readings: counts[index], offsetDb };
  });
  return { parameters, cells: measured };
}

export function remark(
  { scenario, cells, geography }: Transmitters,
  { tiers }: Tuned,
  notes: string[],
  warn: (warning: string) => void,
): void {
  for (const [index, { name, sites, antenna }] of scenario.tiers.entries()) {
    const about = `Tier ${show(name)}`;
    const fit = tiers.get(index);
    if (!fit) {
      if (sites) warn(`${about} has no readings, and is left as it was.`);
      continue;
    }
    const { trend, variogram, offsetsDb, corrections, resolution, beyond, strays } = fit;
    const all = cells.filter(({ tier }) => tier === index).length;
    const spread = shadowingOf(variogram).toFixed(1);
    notes.push(
      `${about}: ${offsetsDb.size} of its ${counted(all, "cell")} measured. ` +
        (corrections
          ? `The correction has steps of ${resolution.stepM} m, and ends ${resolution.reachM} m from the readings. `
          : "") +
        `The shadowing is about ${spread} dB. The tuned scenario draws none, unless you set shadowingDb.`,
    );
    if (antenna && antenna.kind !== "parabolic")
      notes.push(
        `${about}: its antenna is kept as it is. To fit the pattern and tilt, use kind: parabolic.`,
      );
    if (variogram === TYPICAL) {
      warn(
        `${about} was measured at few places, so its fit leans on the given scenario, and its shadowing is a guess.`,
      );
    }
    if (strays.length > 0) {
      const readings = strays.reduce((sum, { count }) => sum + count, 0);
      const { x, y, cell } = strays[0];
      const { lat, lon } = geography.plane.unproject(cells[cell].x + x, cells[cell].y + y);
      warn(
        `${about}: left ${counted(readings, "reading")} out of the fit, for lying far from their cell and over ` +
          `${fit.strayRule.aboveDb.toFixed(0)} dB above its loss, such as those of ${show(cells[cell].label)} near ${lat.toFixed(3)},${lon.toFixed(3)}. ` +
          "The list may lack a mast there. They still count in the errors and in any correction.",
      );
    }
    if (beyond) {
      warn(
        `${about}: the fitted exponent, ${rounded(trend.farExponent ?? trend.exponent)}, is suspiciously low. Check the heights and tilts, and whether weak ` +
          `readings were lost. Beyond the last reading, at ${beyond.distanceM} m, the given scenario's ${rounded(beyond.exponent)} holds.`,
      );
    }
    if (!fit.converged)
      warn(
        `${about}: the fit had not converged when it was stopped. The errors still hold for it.`,
      );
  }
}
