// An area among real sites has no edge: the cells about it have users too.
import { describe, it } from "vitest";
import { coverage } from "../../src/index.js";
import { column, expectWithinErrors, zScores } from "../model/agree.js";
import { classic } from "../model/networks.js";
import { siteAt } from "./whole-network.js";

const uplink = { targetDbm: -80, compensation: 0.8 };
const users = { densityPerKm2: 15 };
const areaOf = (widthM, heightM) => [0, 0, ...Object.values(siteAt(widthM, heightM))];

describe.each([
  ["the uplink", "uplink", { uplink, users }, {}],
  ["the uplink with every cell busy", "uplink", { uplink }, {}],
  ["sleeping", "downlink", { users }, { sleepsWhenEmpty: true }],
])("%s", (_, link, top, own) => {
  const options = { link, thresholdDb: [-5, 5], method: "simulate", trials: 2e4, threads: 1 };
  const expectSame = async (real, area, endless) => {
    const { rows } = await coverage(real, { ...options, area });
    const known = await coverage(endless, options);
    expectWithinErrors(
      zScores(rows, "coverage", column(known, "coverage"), column(known, "standardError")),
    );
  };

  it("is the same in the middle of a list of sites as on their endless grid", () => {
    const spacing = Math.sqrt(2e5 / Math.sqrt(3));
    const up = (spacing * Math.sqrt(3)) / 2;
    const points = Array.from({ length: 400 }, (_, i) => {
      const [row, place] = [Math.floor(i / 20) - 9, (i % 20) - 9];
      return siteAt(spacing * (place + (row & 1) / 2), up * row);
    });
    const list = classic({ ...own, densityPerKm2: undefined, sites: { points } }, top);
    const grid = classic({ ...own, layout: { kind: "hexagonal" } }, top);
    return expectSame(list, areaOf(2 * spacing, 2 * up), grid);
  });

  it("is the same for a random tier beside a site that serves nobody as without it", () => {
    const alone = classic(own, top);
    const sites = { points: [siteAt(100, 100)] };
    const idle = {
      ...alone.tiers[0],
      name: "idle",
      densityPerKm2: undefined,
      sites,
      powerDbm: -90,
    };
    return expectSame({ ...alone, tiers: [...alone.tiers, idle] }, areaOf(800, 800), alone);
  });
});
