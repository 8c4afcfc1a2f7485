import { expect, onTestFinished, test, vi } from "vitest";
import { Forecast } from "../../src/run/forecast.js";

test("a long set-up does not count towards the time left", () => {
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  onTestFinished(() => now.mockRestore());
  const forecast = new Forecast();
  const secondsLeft = (ms, fraction) => (
    now.mockReturnValue(ms),
    forecast.at(fraction).secondsLeft
  );
  expect(secondsLeft(500, 1e-5)).toBeUndefined();
  expect(secondsLeft(600, 0.1)).toBeCloseTo(0.9, 3);
  expect(secondsLeft(1500, 1)).toBe(0);
});
