#!/usr/bin/env node
import "#extras";
import { kernelModule } from "../kernel/module.js";
import { COMMANDS, GROUPS } from "./list.js";
import { runProgram } from "./program.js";

// It compiles on another core while the arguments and the scenario are read.
void kernelModule();

const asked = process.argv[2];
// Only the help, and a hint at a mistyped name, need every command.
const isWanted = (name: string): boolean => name === asked || !Object.hasOwn(COMMANDS, asked);

const listed = Object.entries(GROUPS).flatMap(([heading, commands]) =>
  Object.entries(commands)
    .filter(([name]) => isWanted(name))
    .map(async ([name, load]) => ({ name, heading, description: (await load()).default })),
);
void Promise.all(listed).then(runProgram);
