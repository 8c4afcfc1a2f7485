// What of the standard models (docs/masts.md) does not depend on the link. The rest is in
// assembly/channel/standard-loss.ts.
import type { JobTier } from "../kernel/job.js";
import type { LinkState } from "../kernel/link.js";
import type { PathLoss, Tier } from "../scenario/types.js";

type Loss = Tier["pathLoss"];
type Model = NonNullable<Loss["model"]>;

const lg = Math.log10;
const LIGHT_M_PER_NS = 0.299792458;

/** Free space is a power law. For the others this is their last slope, which the kernel needs. */
export function lossUnder(
  model: Model,
  isClear: boolean,
  frequencyGhz: number,
  mastHeightM: number,
): PathLoss {
  if (model === "free-space")
    return {
      referenceLossDb: 20 * lg((4 * Math.PI * frequencyGhz) / LIGHT_M_PER_NS),
      exponents: [2],
    };
  const hata = 4.49 - 0.655 * lg(mastHeightM);
  const inh = isClear ? 1.73 : 3.83;
  const rma = isClear ? 4 : Math.max(4, 4.342 - 0.31 * lg(mastHeightM));
  const last = { uma: 4, umi: 4, rma, inh, hata, cost231: hata }[model];
  return { referenceLossDb: 0, exponents: [last] };
}

function hataConstantDb({ model, area, largeCity }: Loss, mhz: number): number {
  if (model === "cost231") return 46.3 + 33.9 * lg(mhz) + (largeCity ? 3 : 0);
  const urban = 69.55 + 26.16 * lg(mhz);
  if (area === "suburban") return urban - 2 * lg(mhz / 28) ** 2 - 5.4;
  return area === "open" ? urban - 4.78 * lg(mhz) ** 2 + 18.33 * lg(mhz) - 40.94 : urban;
}

export function standardModel(
  { pathLoss, shadowingDb }: Pick<Tier, "pathLoss" | "shadowingDb">,
  isClear: boolean,
  frequencyGhz: number,
): LinkState["model"] {
  const { model, buildingHeightM = 5, streetWidthM = 20, largeCity = false } = pathLoss;
  if (!model || model === "free-space") return null;
  const kind = model === "cost231" ? "hata" : model;
  return {
    kind,
    frequencyGhz,
    isClear,
    buildingHeight: buildingHeightM,
    streetWidth: streetWidthM,
    constantDb: kind === "hata" ? hataConstantDb(pathLoss, 1000 * frequencyGhz) : 0,
    isLargeCity: largeCity,
    setsShadowing: kind !== "hata" && shadowingDb === undefined,
  };
}

/** For a user outdoors: blocked, then in sight. RMa's in sight is the one past its knee. */
const SHADOWING_DB: Partial<Record<Model, number[]>> = {
  uma: [6, 4],
  umi: [7.82, 4],
  rma: [8, 6],
  inh: [8.03, 3],
};

export function modelShadowingDb({ model }: Loss, isClear: boolean): number {
  return (model && SHADOWING_DB[model]?.[Number(isClear)]) ?? 0;
}

/** Of a model that has link states. */
export function modelSight({ model, office = "open" }: Loss): NonNullable<JobTier["sight"]>["law"] {
  return model === "inh" ? `${office}-office` : (model as "uma" | "umi" | "rma");
}

/** A station of the office model is indoors itself, and rural buildings are all of low loss. */
export function entryLossOf({ model }: Loss, frequencyGhz: number): JobTier["entryLoss"] {
  if (model === "inh") return null;
  const through = (constant: number, perGhz: number): number =>
    10 ** (-(constant + perGhz * frequencyGhz) / 10);
  const [glass, coatedGlass, concrete] = [through(2, 0.2), through(23, 0.3), through(5, 4)];
  const lowWall = 5 - 10 * lg(0.3 * glass + 0.7 * concrete);
  if (model === "rma") return { lowWall, highWall: lowWall, greatestDepth: 10 };
  return { lowWall, highWall: 5 - 10 * lg(0.7 * coatedGlass + 0.3 * concrete), greatestDepth: 25 };
}
