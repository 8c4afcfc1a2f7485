// Installs the package outside the checkout, from a tarball and from git, and uses it there.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CHECKS, command, run, tool } from "./package-checks.js";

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
