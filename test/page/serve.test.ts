import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";

const CLI = resolve("build/node/cli.js");

describe("hetcov serve", { timeout: 30_000 }, () => {
  let server, address;
  beforeAll(async () => {
    server = spawn(process.execPath, [CLI, "serve", "--port", "0"], { cwd: tmpdir() });
    address = new URL(String(await once(server.stdout, "data")));
  }, 30_000);
  afterAll(() => server.kill());

  /** Unlike fetch, this sends the path as it is written. */
  async function statusOf(path, method = "GET") {
    const [response] = await once(request(address, { path, method }).end(), "response");
    return response.resume().statusCode;
  }

  it("serves each file of the page, from any working folder", async () => {
    for (const name of ["", ...readdirSync("build/page")]) {
      const response = await fetch(`${address}${name}?any=query`);
      expect(await response.text()).toBe(
        readFileSync(`build/page/${name || "index.html"}`, "utf8"),
      );
      expect(response.headers.get("content-type")).not.toMatch(/plain/);
    }
  });

  it.runIf(process.platform === "linux")("listens on loopback only", () => {
    const port = Number(address.port).toString(16).toUpperCase().padStart(4, "0");
    const listening = new RegExp(`(\\w+):${port} 0+:0000 0A`, "g");
    const found = [...readFileSync("/proc/net/tcp", "utf8").matchAll(listening)];
    expect([address.hostname, ...found.map(([, host]) => host)]).toEqual(["127.0.0.1", "0100007F"]);
  });

  it("serves nothing else, and goes on", async () => {
    for (const path of [
      "/../kernel.wasm",
      "/%2e%2e/node/cli.js",
      "/..\\..\\package.json",
      "/%",
      "//",
    ])
      expect(await statusOf(path), path).toBe(404);
    expect(await statusOf("/", "POST")).toBe(405);
    expect(await statusOf("/", "HEAD")).toBe(200);
  });

  it("says what to do about a busy port or a wrong one", () => {
    const serve = (port) =>
      spawnSync(process.execPath, [CLI, "serve", "--port", port], {
        encoding: "utf8",
        timeout: 20_000,
      });
    const busy = serve(address.port);
    expect(busy.stderr).toMatch(
      `Port ${address.port} is already in use. Choose another with --port`,
    );
    const wrong = serve("70000");
    expect(wrong.stderr).toMatch(/70000.*65535/);
    expect([busy.status, wrong.status]).toEqual([2, 2]);
  });
});
