// Carries out what the user does to the stations on the map.
import { isInside, type Place } from "../../common/earth.js";
import type { Scenario } from "../../index.js";
import { densityPerKm2 } from "../../scenario/defaults.js";
import type { Picture } from "../model/picture.js";
import * as edits from "../model/site-edits.js";
import type { Editor } from "../ui/editor.js";
import { lanes } from "../work/lanes.js";

const FIXED =
  "The stations of this draw are now fixed sites, out to twice the map's width. Undo makes them random again.";

export interface Shown {
  picture: Picture;
  scenario: Scenario;
}

let gestures = 0;

/** A station of a random tier can be edited only once the draw is fixed. */
async function withSites(
  scenario: Scenario,
  { box, isReal, stations, raster }: Picture,
  tier: string,
): Promise<Scenario> {
  if (densityPerKm2(scenario.tiers.find(({ name }) => name === tier)!) === 0) return scenario;
  const { seed, boundsM } = raster!;
  const drawn = await lanes.files.call("drawnStations", {
    scenario,
    box,
    isReal,
    seed,
    widthM: boundsM[2] - boundsM[0],
  });
  // What is on show must stay exactly where it is, whatever the wider map rounds.
  const isShown = (place: Place): boolean => isInside(place, box);
  return edits.withDrawFixed(scenario, [
    ...stations.filter(isShown),
    ...drawn.filter((each) => !isShown(each)),
  ]);
}

/**
 * Starts one step of undo. Each change is to the network as it was at the start. The area is held
 * from here on, because one that followed the sites would change what coverage is an average of.
 */
export function startEdit(
  editor: Editor,
  { picture, scenario: shown }: Shown,
  tier: string,
): (change: (start: Scenario) => Scenario) => void {
  const id = `map ${gestures++}`;
  const area = edits.areaText(picture.box);
  const start = withSites(shown, picture, tier);
  start.then(
    (scenario) => scenario === shown || editor.notify(FIXED),
    ({ message }) => editor.notify(`This draw cannot be edited. ${message}`),
  );
  return (change) =>
    void start.then(
      (scenario) =>
        editor.change(
          { scenario: change(scenario), settings: { ...editor.state.settings, area } },
          id,
        ),
      () => {},
    );
}
