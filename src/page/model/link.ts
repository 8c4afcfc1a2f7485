// The state as the fragment of an address: "#v1=", then JSON, deflated, in base64url.
// A new format takes a new number, and the old ones must go on opening.
import { CHOICES, type Settings } from "./settings.js";
import { FIRST_STATE, MOST_PINS, withoutDrive, type Pin, type State } from "./state.js";

/** Browsers refuse addresses from about 2 MB, and some from 1 MB. */
const LONGEST_LINK = 1_000_000;
const MOST_BYTES = 50_000_000;

/** What a link of release 0.1 sweeps over where no values were typed, by the last key of its path. */
const SWEEPS_OF_0_1: Record<string, string> = {
  densityPerKm2: "log:1:1000:19",
  "users.densityPerKm2": "log:10:1e4:13",
  powerDbm: "10:2.5:60",
  biasDb: "0:1:20",
  exponents: "2.2:0.2:5",
  breakpointsM: "log:10:1000:17",
  referenceLossDb: "20:5:100",
  radiusM: "0:40:600",
  heightM: "0:2.5:40",
  shadowingDb: "0:1:12",
  activity: "0.05:0.05:1",
  minDistanceM: "0:5:50",
  reuse: "1:1:12",
  noiseDbm: "-120:5:-40",
  bandwidthHz: "log:1e6:1e9:13",
  share: "0:0.1:1",
  spreadM: "log:5:500:13",
};

/** That release wrote all its settings, and had no `link`. */
function upgraded(settings: Partial<Settings>): Partial<Settings> {
  const { view, link, swept = "", sweptValues } = settings;
  if (view !== "sweep" || link !== undefined || sweptValues !== "") return settings;
  const key = swept.replace(/^.*\.|\[\d+\]$/g, "");
  const path = [swept, key].find((each) => Object.hasOwn(SWEEPS_OF_0_1, each));
  return path ? { ...settings, sweptValues: SWEEPS_OF_0_1[path] } : settings;
}

/** Undefined if the state is too large for an address. */
export async function toFragment({ scenario, settings, pins }: State): Promise<string | undefined> {
  const packed = new Blob([JSON.stringify({ scenario, settings: withoutDrive(settings), pins })])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  if ((bytes.length * 4) / 3 > LONGEST_LINK) return undefined;
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function unpack(payload: string): Promise<Partial<State>> {
  const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
  let length = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, out) {
      if ((length += chunk.length) > MOST_BYTES) throw new RangeError("Too large.");
      out.enqueue(chunk);
    },
  });
  const text = new Blob([Uint8Array.from(binary, (letter) => letter.charCodeAt(0))])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(limit);
  return JSON.parse(await new Response(text).text());
}

function isSetting([name, value]: [string, unknown]): boolean {
  const choices = CHOICES[name as keyof typeof CHOICES];
  return (
    Object.hasOwn(FIRST_STATE.settings, name) &&
    typeof value === "string" &&
    (!choices || Object.hasOwn(choices, value))
  );
}

function arePins(pins: unknown): pins is Pin[] {
  return (
    Array.isArray(pins) &&
    pins.length <= MOST_PINS &&
    pins.every((pin) => typeof pin?.name === "string")
  );
}

/** Undefined for a fragment that is no link. The scenarios in the state are not yet checked. */
export async function fromFragment(fragment: string): Promise<State | undefined> {
  const [, version, payload] = /^#v(\d+)=(.*)$/s.exec(fragment) ?? [];
  if (version === undefined) return undefined;
  if (version !== "1") throw new Error("It was made by a newer version of hetcov. Open it there.");
  const damaged = new Error("It is damaged, or was cut short. Copy the whole address again.");
  const { scenario, settings = {}, pins = [] } = (await unpack(payload).catch(() => null)) ?? {};
  if (!scenario || !settings || !Object.entries(settings).every(isSetting) || !arePins(pins))
    throw damaged;
  return {
    scenario,
    settings: withoutDrive({ ...FIRST_STATE.settings, ...upgraded(settings) }),
    pins,
  };
}
