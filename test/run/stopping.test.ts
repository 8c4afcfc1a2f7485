// Each of these would run for hours, so a test that ends shows that the work was stopped.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { coverage, rate } from "../../src/index.js";
import { thesis } from "../model/networks.js";

const fault = (name) => JSON.parse(readFileSync(`test/fixtures/faults/${name}.json`, "utf8"));
const endless = { method: "simulate", trials: 1e12 };

test.each([
  ["slow trials", coverage, fault("slow-max-sinr"), { trials: 1e12, threads: 1 }],
  ["slow trials on two threads", coverage, fault("slow-max-sinr"), { trials: 1e12, threads: 2 }],
  ["a slow analysis", rate, fault("sixteen-tiers"), { vary: "noiseDbm=-120:0.01:-90" }],
  ["the JavaScript backend", coverage, thesis(), { ...endless, backend: "js", threads: 1 }],
])("%s: the time left is told, and an abort ends it", async (_, command, scenario, options) => {
  const stop = new AbortController();
  const onProgress = ({ secondsLeft }) => secondsLeft > 0 && stop.abort();
  await expect(
    command(scenario, { ...options, signal: stop.signal, onProgress }),
  ).rejects.toMatchObject({ name: "AbortError" });
  // Neither the kernel that was left midway nor a thread spoils the next call.
  for (const threads of [1, 2])
    expect((await coverage(thesis(), { threads })).rows[1].coverage).toBeCloseTo(0.503749, 5);
});

test.each([
  ["its last progress", (abort) => ({ onProgress: ({ fraction }) => fraction === 1 && abort() })],
  ["its last rows", (abort) => ({ onPartial: abort })],
])("a call that is aborted at %s does not resolve", async (_, listeners) => {
  const stop = new AbortController();
  const call = coverage(thesis(), { signal: stop.signal, ...listeners(() => stop.abort()) });
  await expect(call).rejects.toMatchObject({ name: "AbortError" });
});

test("an abort leaves alone another call that shares the threads", async () => {
  const options = { method: "simulate", trials: 3e5, threads: 2 };
  const stop = new AbortController();
  const onProgress = () => stop.abort();
  const [aborted, other] = await Promise.allSettled([
    coverage(thesis(), { ...endless, threads: 2, signal: stop.signal, onProgress }),
    coverage(thesis(), options),
  ]);
  expect(aborted.status).toBe("rejected");
  expect(other.value).toEqual(await coverage(thesis(), { ...options, threads: 1 }));
});

test("an abort is heard while a long sweep is still being checked", async () => {
  // Were all of it checked first, its last value would be refused.
  const vary = { "small.activity": [...Array(9999).fill(1), 2, 1].slice(1) };
  const call = coverage(thesis(), { vary, signal: AbortSignal.timeout(1) });
  await expect(call).rejects.toMatchObject({ name: "TimeoutError" });
});
