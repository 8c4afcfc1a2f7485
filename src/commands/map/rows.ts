import { originsOf } from "../../plan/cells.js";
import { antennaOf } from "../../plan/antenna.js";
import type { Network } from "../../plan/network.js";
import type { Frame } from "./frame.js";
import type { MapRow } from "./result.js";
import type { Drawn } from "./stations.js";

/** A row for each cell in the frame or near it. `isNamed` gives every row its `cell`. */
export function rowsOf(
  { scenario, geography, job, order }: Network,
  drawn: Drawn,
  frame: Frame,
  isNamed: boolean,
): MapRow[] {
  const absent = [...scenario.tiers.keys()].filter((i) => !order.includes(i));
  return [...order, ...absent].flatMap((i, k) => {
    const tier = scenario.tiers[i];
    // A station just outside still shows as the circles about it.
    const radii = job.tiers.map((other) => (other.mutedBy === k ? other.muteRadius : 0));
    const reach = Math.max(...radii, tier.pathLoss.breakpointsM?.[0] ?? 0);
    const pairs = drawn.live[i];
    const live = new Set<string>();
    for (let at = 0; at < pairs.length; at += 2) live.add(`${pairs[at]},${pairs[at + 1]}`);
    return originsOf(tier.name, antennaOf(tier), drawn.rows[i]).flatMap(
      ({ row, label, azimuthDeg }): MapRow[] => {
        const { x, y } = drawn.rows[i][row];
        if (!frame.isNear(x, y, reach)) return [];
        return [
          {
            tier: tier.name,
            ...((isNamed || drawn.cells[i]) && { cell: label }),
            xM: x,
            yM: y,
            ...geography?.plane.placeOf(x, y),
            ...(azimuthDeg !== undefined && { azimuthDeg }),
            muted: !live.has(`${x},${y}`),
          },
        ];
      },
    );
  });
}
