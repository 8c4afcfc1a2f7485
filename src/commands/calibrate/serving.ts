// A phone logs the cell that serves it, so a cell is heard only where its shadowing is kind.
import type { Session } from "../../run/session.js";
import { subset, type Readings } from "../predict/match.js";
import type { Tuned } from "./tune.js";
import { shadowingOf } from "./variogram.js";

export const SERVING_ONLY =
  "The readings seem to be of the serving cell alone. The tuned scenario then predicts that cell well, but its loss and " +
  "pattern come out too flat, so it overstates interference. For SINR, add rows for the neighbours, as a scanner logs them.";

const MOST_CHECKED = 1000;
/** About a handover's hysteresis. */
const MARGIN_DB = 3;
/** Less shadowing than this hardly changes which cell serves. */
const LEAST_SHADOWING_DB = 2;

/** Whether most readings are of a cell that the fit makes the strongest there, of several sites. */
export async function isServingOnly(
  session: Session,
  { fitted, tiers, cell }: Tuned,
  readings: Readings,
): Promise<boolean> {
  const heard = [...new Set(cell)].map((index) => fitted.cells[index]);
  const isOneSite = heard.every(({ x, y }) => x === heard[0].x && y === heard[0].y);
  const fits = [...tiers.values()];
  if (isOneSite || fits.every(({ variogram }) => shadowingOf(variogram) < LEAST_SHADOWING_DB))
    return false;
  const size = Math.min(MOST_CHECKED, cell.length);
  const some = subset(
    readings,
    Array.from({ length: size }, (_, k) => Math.floor((k * cell.length) / size)),
  );
  const named = await fitted.powers(session, some, 0);
  const best = await fitted.powers(session, { ...some, cell: some.cell.map(() => -1) }, 0);
  return named.powerDbm.filter((dbm, i) => dbm > best.powerDbm[i] - MARGIN_DB).length > size / 2;
}
