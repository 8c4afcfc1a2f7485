// Installs the package outside the checkout, from a tarball and from git, and uses it there.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const SCENARIO = "node_modules/hetcov/examples/thesis-dual-slope.yaml";
const SIMULATE = ["coverage", SCENARIO, "--method", "simulate", "--format", "json"];
const PNG_SIGNATURE = "89504e470d0a1a0a";
/** Only catches a hang. */
const TIMEOUT_MS = 900_000;

function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe", timeout: TIMEOUT_MS });
}

const command = (app: string): string => join(app, "node_modules/.bin/hetcov");
const hetcov = (app: string, ...args: string[]): string => run(app, command(app), ...args);
const tool = (name: string): string => resolve("node_modules/.bin", name);

function pack(scratch: string): string {
  run(".", "npm", "pack", "--pack-destination", scratch);
  return join(
    scratch,
    fs.readdirSync(scratch).find((name) => name.endsWith(".tgz"))!,
  );
}

/** A repository of the working tree, so that what is not yet committed is checked too. */
function snapshot(scratch: string): string {
  const repository = join(scratch, "repository");
  const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const file of files.split("\0").filter(fs.existsSync))
    fs.cpSync(file, join(repository, file));
  const settings = ["user.name=check", "user.email=check@localhost", "commit.gpgSign=false"];
  for (const step of ["init", "add --all", "commit --no-verify --message snapshot"])
    run(repository, "git", ...settings.flatMap((setting) => ["-c", setting]), ...step.split(" "));
  return `git+${pathToFileURL(repository)}`;
}

function install(app: string, source: string): void {
  fs.mkdirSync(app);
  fs.cpSync("test/package/consumer", app, { recursive: true });
  fs.writeFileSync(join(app, "package.json"), '{ "private": true, "type": "module" }');
  run(app, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
}

const CHECKS: Record<string, (app: string) => void | Promise<void>> = {
  "two threads simulate the digits of one"(app) {
    const [one, two] = ["1", "2"].map((n) => hetcov(app, ...SIMULATE, "--threads", n));
    assert.equal(JSON.parse(two).rows[0].trials, 1e6);
    assert.equal(two, one);
  },
  "a PNG plot"(app) {
    hetcov(app, "coverage", SCENARIO, "--plot", "plot.png");
    assert.equal(fs.readFileSync(join(app, "plot.png")).toString("hex", 0, 8), PNG_SIGNATURE);
  },
  "reproduce, for one figure"(app) {
    hetcov(app, "reproduce", "--out", "figures", "--figure", "3.3", "--trials", "1e4");
    assert.match(fs.readFileSync(join(app, "figures/figure-3.3.svg"), "utf8"), /<svg.*<path/s);
    for (const name of ["figure-3.3.csv", "index.html"])
      assert.ok(fs.statSync(join(app, "figures", name)).size > 0);
  },
  async "serve, with every file that the page names"(app) {
    const server = spawn(command(app), ["serve", "--port", "0", "--no-open"], { cwd: app });
    const ended = once(server, "exit");
    try {
      const [address] = await Promise.race([once(createInterface(server.stdout), "line"), ended]);
      assert.match(`${address}`, /^http:\/\/127\.0\.0\.1:/);
      const page = await (await fetch(address)).text();
      const links = [...page.matchAll(/<(?:script|link)[^>]*(?:src|href)="([^"]+)"/g)];
      assert.ok(links.length > 0);
      for (const [, link] of links) assert.ok((await fetch(new URL(link, address))).ok, link);
    } finally {
      server.kill();
      await ended;
    }
  },
  "the queue's packages stay out"(app) {
    for (const name of ["bullmq", "ioredis"])
      assert.ok(!fs.existsSync(join(app, "node_modules", name)), name);
  },
  "import, and require where Node can"(app) {
    assert.match(run(app, process.execPath, "load.cjs"), /^0\.560099/);
  },
  "the types, with no other types installed"(app) {
    for (const module of ["nodenext", "preserve"])
      run(app, tool("tsc"), "types.ts", "--noEmit", "--strict", "--module", module);
  },
};

async function step(name: string, work: () => unknown): Promise<void> {
  try {
    await work();
    console.log(`ok      ${name}`);
  } catch (error) {
    const { message, stdout = "" } = error as Error & { stdout?: string };
    console.log(`FAILED  ${name}\n${message}\n${stdout}`);
    process.exitCode = 1;
  }
}

async function checkInstall(name: string, app: string, source: string): Promise<void> {
  await step(`${name}: install`, () => install(app, source));
  if (!fs.existsSync(command(app))) return void (process.exitCode = 1);
  for (const [what, check] of Object.entries(CHECKS))
    await step(`${name}: ${what}`, () => check(app));
}

const scratch = fs.mkdtempSync(join(tmpdir(), "hetcov-package-"));
try {
  const tarball = pack(scratch);
  await step("publint", () => run(".", tool("publint"), tarball, "--strict"));
  await checkInstall("tarball", join(scratch, "from-tarball"), tarball);
  await checkInstall("git", join(scratch, "from-git"), snapshot(scratch));
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
