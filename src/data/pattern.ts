// Makers' antenna patterns in the MSI (Planet) format: lines of "KEY value", then two cuts, each a
// line such as "HORIZONTAL 360" and that many lines of "angle loss".
import { InputError, show } from "../common/errors.js";
import { smallNumber } from "./table/numbers.js";

export interface AntennaPattern {
  /** Undefined if the file gives none. */
  gainDbi?: number;
  /** The loss at each whole degree: clockwise from boresight, and down from the horizon. */
  horizontalDb: number[];
  verticalDb: number[];
  warnings: string[];
}

interface Cut {
  name: string;
  stated: number;
  points: [angle: number, loss: number][];
}

const DIPOLE_DBI = 2.15;
const DEEPEST_DB = 200;
/** A wider gap between two angles is a cut with lines missing. */
const WIDEST_GAP_DEG = 30;

export function parsePattern(text: string): AntennaPattern {
  const cuts = new Map<string, Cut>();
  const warnings: string[] = [];
  let cut: Cut | undefined;
  let gainDbi: number | undefined;
  for (const [i, line] of text.split(/\r\n?|\n/).entries()) {
    const refuse = (why: string): never => {
      throw new InputError(`Line ${i + 1} is ${show(line.trim())}, but ${why}`);
    };
    const [first, ...rest] = line
      .trim()
      .split(/[\s;]+|,\s+/)
      .filter(Boolean);
    const key = first?.toUpperCase();
    if (key === undefined || /^(#|\/\/)/.test(key)) continue;
    if (key === "HORIZONTAL" || key === "VERTICAL") {
      if (cuts.has(key)) refuse("a file holds one pattern. Split it.");
      cuts.set(key, (cut = { name: key, stated: Number(rest[0] ?? 360), points: [] }));
    } else if (key === "GAIN") {
      const [, number = "", unit] = /^(\S*?) ?(dB[id]?)?$/i.exec(rest.join(" ")) ?? [];
      gainDbi = smallNumber(number) + (/i/i.test(unit ?? "") ? 0 : DIPOLE_DBI);
      if (!(Math.abs(gainDbi) <= 50)) refuse('must be a gain such as "GAIN 17.5 dBi".');
      if (!/db[id]/i.test(unit ?? ""))
        warnings.push(
          `Its gain has no unit, so it was taken as dBd, as the format says: ${+gainDbi.toFixed(2)} dBi. If that is wrong, give gainDbi.`,
        );
    } else if (cut && (cut.points.length < cut.stated || /^[-+.\d]/.test(key))) {
      const point = (rest.length > 0 ? [first, ...rest] : first.split(",")).map(smallNumber);
      if (point.length !== 2 || !(Math.abs(point[0]) <= 360 && Math.abs(point[1]) <= DEEPEST_DB))
        refuse(
          `the ${cut.name} cut needs an angle and a loss of up to ${DEEPEST_DB} dB there. Fetch the file again.`,
        );
      cut.points.push([point[0], point[1]]);
    }
  }
  const [horizontalDb, verticalDb] = ["HORIZONTAL", "VERTICAL"].map((name) => {
    if (cuts.has(name)) return resample(cuts.get(name)!, warnings);
    throw new InputError(
      `There is no line "${name} 360", so it is not a whole MSI (Planet) pattern.`,
    );
  });
  return { gainDbi, horizontalDb, verticalDb, warnings };
}

/** The losses at whole degrees, linear between the file's own angles. */
function resample({ name, stated, points }: Cut, warnings: string[]): number[] {
  const refuse = (fault: string): never => {
    throw new InputError(`The ${name} cut ${fault}. Fetch the file again.`);
  };
  // Some files close the circle with one more line.
  const isClosed = points.length > 1 && Math.abs(points.at(-1)![0] - points[0][0]) === 360;
  if (
    points.length === 0 ||
    (points.length !== stated && points.length !== stated + Number(isClosed))
  )
    refuse(`has ${points.length} lines, and its heading says ${stated}`);
  const sorted = points
    .slice(0, isClosed ? -1 : undefined)
    .map(([angle, loss]) => [(angle + 360) % 360, loss])
    .sort((a, b) => a[0] - b[0]);
  const least = sorted.reduce((low, [, loss]) => Math.min(low, loss), Infinity);
  const most = sorted.reduce((high, [, loss]) => Math.max(high, loss), -Infinity);
  // Rounding leaves a peak a little over 0. A cut that is all below 0 holds gains, not losses.
  const sign = least < -0.5 ? -1 : 1;
  if (sign < 0 && most > 0.5)
    refuse("has values of both signs, but must hold losses from the peak");
  if (sign > 0 && least > 3)
    warnings.push(
      `Its ${name} cut never comes within ${least} dB of the peak, and that loss counts on top of the other cut's.`,
    );

  const ring = [
    [sorted.at(-1)![0] - 360, sorted.at(-1)![1]],
    ...sorted,
    [sorted[0][0] + 360, sorted[0][1]],
  ];
  const losses: number[] = [];
  for (let i = 1; i < ring.length; i++) {
    const [[from, before], [to, after]] = [ring[i - 1], ring[i]];
    if (from === to) refuse(`has the angle ${to} twice`);
    if (to - from > WIDEST_GAP_DEG) refuse(`has nothing between ${from}° and ${to}°`);
    while (losses.length < Math.min(to, 360)) {
      const loss = before + ((after - before) * (losses.length - from)) / (to - from);
      losses.push(Math.max(0, sign * loss));
    }
  }
  return losses;
}
