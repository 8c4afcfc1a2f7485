// Runs the built command on this script's arguments, then saves the bytecode that the run compiled.
import { writeFileSync } from "node:fs";
import { BYTECODE_FILE, Precompiled } from "../src/cli/precompiled.js";

const folder = new URL("../build/node/", import.meta.url);
const command = new Precompiled(folder);
process.on("exit", () => writeFileSync(new URL(BYTECODE_FILE, folder), command.createCachedData()));
command.run();
