// The built page in Chromium, timed through its own race button and its own sliders.
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "playwright-core";
import { findTool } from "../test/tools.js";
import { agree, atLeast, atMost, digits, heading, row, skip } from "./report.js";
import { pathOf } from "./work.js";

const FRAME_MS = 1000 / 60;
const [WARM_UP, MOVES] = [20, 100];

/** Runs in the page: the time from each move of a slider until the chart holds the new curve. */
async function timeMoves(slider: HTMLInputElement, count: number): Promise<number[]> {
  const curve = document.querySelector("#plot path.analytic")!;
  const times: number[] = [];
  for (let i = 0; i < count; i++) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const start = performance.now();
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(curve, { attributeFilter: ["d"] });
      // From 1 to 1000 per km², and never the same place twice running.
      slider.valueAsNumber = ((7 * i) % 301) / 100;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    });
    times.push(performance.now() - start);
  }
  return times;
}

function settled(page: Page): Promise<unknown> {
  return page.waitForSelector('main[aria-busy="false"]');
}

async function drag(page: Page, preset: string): Promise<void> {
  await page.getByRole("button", { name: preset, exact: true }).click();
  await settled(page);
  const slider = page.getByRole("slider", { name: "small density" });
  const times = (await slider.evaluate(timeMoves, WARM_UP + MOVES)).slice(WARM_UP);
  times.sort((a, b) => a - b);
  row(
    `slider to curve: ${preset.toLowerCase()}`,
    `median of ${MOVES}; 95 % in ${digits(times[0.95 * MOVES - 1])} ms`,
    atMost(times[MOVES / 2], FRAME_MS, " ms"),
  );
  await settled(page);
}

async function race(page: Page): Promise<void> {
  await page.getByRole("button", { name: "Start the race" }).click();
  await page.waitForSelector(".race strong");
  const [wasm, js, trials, gap] = await page.$$eval(".race data", (all) =>
    all.map((data) => Number(data.getAttribute("value"))),
  );
  // The backends share their random numbers, so only float32 rounding parts them.
  agree("The page's race", gap, 1e-5);
  const perTrial = (ms: number): string => digits((1e6 * ms) / trials);
  row(
    "simulation: WASM against JavaScript",
    `${perTrial(wasm)} and ${perTrial(js)} ns a trial`,
    atLeast(js / wasm, 8),
  );
}

export async function benchBrowser(): Promise<void> {
  const executablePath = findTool("chromium", "chromium-browser", "google-chrome");
  if (!executablePath) return skip("The page", "Chromium is not on the PATH");
  const browser = await chromium.launch({ executablePath });
  try {
    heading(`The page in Chromium ${browser.version()}, 31 thresholds`);
    const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
    page.setDefaultTimeout(120_000);
    await page.goto(pathToFileURL(pathOf("build/page/index.html")).href);
    await settled(page);
    await race(page);
    await drag(page, "Dual slope");
    await drag(page, "Muted, dual slope");
  } finally {
    await browser.close();
  }
}
