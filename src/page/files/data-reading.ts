// Reads a dropped file of data, again each time that its options change.
import { useEffect, useState } from "preact/hooks";
import type { FitResult, SitesResult } from "../../index.js";
import type { Kind } from "../model/file-options.js";
import type { Pattern } from "../work/file-worker.js";
import { lanes } from "../work/lanes.js";
import { glance } from "./open-files.js";

export interface Reading {
  kind: Kind;
  sites?: SitesResult;
  fit?: FitResult & { svg: string };
  pattern?: Pattern;
  failure?: string;
}

const READERS = { sites: "readSites", fit: "readFit", pattern: "readPattern" } as const;

async function readAs(
  kind: Kind,
  file: File,
  options: object,
  signal: AbortSignal,
): Promise<Reading> {
  // Its rows are read against the network, in a view of their own.
  if (kind === "drive") return { kind };
  return lanes.files.call(READERS[kind], { file, options }, signal).then(
    (result) => ({ kind, [kind]: result }),
    ({ message }) => ({ kind, failure: message }),
  );
}

/** Many files can be read in several ways: a drive test has positions, and a cell export has ranges. */
async function readAny(file: File, hasSites: boolean, signal: AbortSignal): Promise<Reading> {
  if (/^\s*HORIZONTAL\s+\d+\s*$/im.test(await glance(file)))
    return readAs("pattern", file, {}, signal);
  const asSites = await readAs("sites", file, {}, signal);
  const { sites, failure } = asSites;
  if (sites && !sites.driveTest) return asSites;
  if (sites && hasSites) return { kind: "drive" };
  const asFit = await readAs("fit", file, {}, signal);
  if (asFit.fit) return asFit;
  if (sites) return { kind: "drive" };
  if (failure === asFit.failure) return asSites;
  return {
    kind: "sites",
    failure: `As a site list: ${failure}\nAs loss against distance: ${asFit.failure}`,
  };
}

/** Without a kind, it finds one. */
export function useReading(
  file: File,
  kind: Kind | undefined,
  options: object,
  hasSites: boolean,
): [Reading | undefined, isBusy: boolean] {
  const [done, setDone] = useState<{ reading?: Reading; key?: string }>({});
  const key = JSON.stringify([kind, options]);
  useEffect(() => {
    const control = new AbortController();
    const { signal } = control;
    void (kind ? readAs(kind, file, options, signal) : readAny(file, hasSites, signal)).then(
      (reading) => signal.aborted || setDone({ reading, key }),
    );
    return () => control.abort();
  }, [key]);
  return [done.reading, done.key !== key];
}
