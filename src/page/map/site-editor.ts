// Carries out what the user does to the stations on the map.
import { isInside, type Place } from "../../common/earth.js";
import type { Scenario } from "../../index.js";
import * as edits from "../model/site-edits.js";
import type { Editor } from "../ui/editor.js";
import { lanes } from "../work/lanes.js";
import type { MapPicture } from "../work/map-picture.js";

const FIXED =
  "The stations of this draw are now fixed sites, out to twice the map's width. Undo makes them random again.";

let gestures = 0;

/** A station of a random tier can be edited only once the draw is fixed. */
async function withSites({ map, box, stations }: MapPicture, tier: string): Promise<Scenario> {
  const { scenario } = map;
  if (!scenario.tiers.find(({ name }) => name === tier)!.densityPerKm2) return scenario;
  const drawn = await lanes.files.call("drawnStations", map);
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
  picture: MapPicture,
  tier: string,
): (change: (start: Scenario) => Scenario) => void {
  const id = `map ${gestures++}`;
  const area = edits.areaText(picture.box);
  const start = withSites(picture, tier);
  start.then(
    (scenario) => scenario === picture.map.scenario || editor.notify(FIXED),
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
