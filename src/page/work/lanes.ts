// The page's workers. Each kind of work has its own, so that none waits behind a slower kind.
import type { FileCalls } from "./file-worker.js";
import { Lane, workerUrl } from "./lane.js";
import type { StudyCalls } from "./study-worker.js";

const studies = workerUrl("study-worker");
/** It is large, so it waits for the script that the first curve needs. */
const files = studies.then(() => workerUrl("file-worker"));

export const lanes = {
  analysis: new Lane<StudyCalls>(studies),
  simulation: new Lane<StudyCalls>(studies),
  pinLines: new Lane<StudyCalls>(studies),
  pinMarkers: new Lane<StudyCalls>(studies),
  checks: new Lane<StudyCalls>(studies),
  race: new Lane<StudyCalls>(studies),
  maps: new Lane<FileCalls>(files),
  calibration: new Lane<FileCalls>(files),
  files: new Lane<FileCalls>(files),
};
