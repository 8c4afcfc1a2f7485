// A scenario's fixed cells as a drive test names them, and their mean powers at places.
import type { Job } from "../../kernel/job.js";
import { bareRows, type CellOrigin, type CellRow } from "../../plan/cells.js";
import { readGeography, type Geography } from "../../plan/geography.js";
import { buildNetwork } from "../../plan/network.js";
import type { Session } from "../../run/session.js";
import type { Scenario } from "../../scenario/types.js";

/** What a phone takes for one cell: the rows of a site that share an id, with all their sectors. */
export interface Cell extends CellRow {
  /** Its place in the scenario's tiers, and in the job's. */
  tier: number;
  jobTier: number;
  site: number;
  label: string;
  /** Its places among the cells of the job's tier. */
  members: number[];
}

/** Places on the plane, each with a place in `cells`, or -1 for whichever is strongest. */
export interface Requests {
  x: Float64Array;
  y: Float64Array;
  cell: Int32Array;
}

export interface Powers {
  powerDbm: Float64Array;
  cell: Int32Array;
  /** The strongest of that cell's `members`. */
  member: Int32Array;
}

const PLACES_PER_TASK = 2 ** 15;
/** As in assembly/channel/mean-power.ts. */
const ANSWER = 3;

export class Transmitters {
  readonly cells: Cell[] = [];
  /** By the tier's place in the scenario. Undefined for a random tier. */
  readonly rows: (CellRow[] | undefined)[];
  /** These two are by the job's tier, and then by its cell. */
  readonly origins: CellOrigin[][] = [];
  readonly owners: number[][] = [];
  /** Of the fixed tiers alone. */
  readonly job: Job;

  constructor(
    readonly scenario: Scenario,
    readonly geography: Geography,
    /** `powers` are those of one of these. */
    readonly subcarriers = 1,
  ) {
    this.rows = geography.positions.map(
      (pairs, i) => pairs && (geography.cells[i] ?? bareRows(pairs)),
    );
    const { job, order, cells } = buildNetwork(scenario, geography, geography.positions, this.rows);
    this.job = { ...job, tiers: [], clusterTier: -1, blankedTier: -1 };
    for (const [k, origins] of cells.entries()) {
      if (!origins) continue;
      const [tier, jobTier] = [order[k], this.origins.push(origins) - 1];
      this.job.tiers.push({ ...job.tiers[k], mutedBy: -1 });
      const known = new Map<string, number>();
      this.owners[jobTier] = origins.map(({ row, site }, member) => {
        const own = this.rows[tier]![row];
        const key = own.id === undefined ? `${row}` : `${site} ${own.id}`;
        if (!known.has(key)) {
          const label = `${own.id ?? `${scenario.tiers[tier].name} ${row + 1}`}`;
          known.set(key, this.cells.push({ ...own, tier, jobTier, site, label, members: [] }) - 1);
        }
        this.cells[known.get(key)!].members.push(member);
        return known.get(key)!;
      });
    }
  }

  /** Those of a scenario with the same sites as points, such as a tuned one. */
  async under(scenario: Scenario): Promise<Transmitters> {
    const { south, west, north, east } = this.geography.box;
    // The same area gives the same plane.
    const geography = await readGeography(scenario, { area: [south, west, north, east] });
    return new Transmitters(scenario, geography!, this.subcarriers);
  }

  /** `share` is the part of the session's progress that this makes. */
  async powers(session: Session, { x, y, cell }: Requests, share: number): Promise<Powers> {
    const count = cell.length;
    const powerDbm = new Float64Array(count).fill(-Infinity);
    const found = { powerDbm, cell: new Int32Array(count), member: new Int32Array(count) };
    const shareDb = 10 * Math.log10(this.subcarriers);
    const tasks = Math.ceil(count / PLACES_PER_TASK);
    await session.inOrder(
      tasks,
      async (task) => {
        const users: number[] = [];
        const askers: number[] = [];
        for (
          let i = task * PLACES_PER_TASK;
          i < Math.min(count, (task + 1) * PLACES_PER_TASK);
          i++
        ) {
          const { jobTier, members } = this.cells[cell[i]] ?? { jobTier: -1, members: [-1] };
          for (const member of members) {
            users.push(x[i], y[i], jobTier, member);
            askers.push(i);
          }
        }
        const answers = await session.run(
          { kind: "predict", backend: "wasm", job: this.job, users: Float64Array.from(users) },
          (part) => session.advance((part * share) / tasks),
        );
        return { askers, answers };
      },
      ({ askers, answers }) =>
        askers.forEach((i, k) => {
          const [dbm, jobTier, member] = answers.subarray(ANSWER * k, ANSWER * (k + 1));
          if (dbm - shareDb <= powerDbm[i]) return;
          powerDbm[i] = dbm - shareDb;
          found.cell[i] = this.owners[jobTier][member];
          found.member[i] = member;
        }),
    );
    return found;
  }
}
