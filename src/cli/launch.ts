#!/usr/bin/env node
// The command's entry. Compiling its code would be half of a short run, so the usual questions
// start from bytecode that the build saved.
import { Precompiled } from "./precompiled.js";

const [command, ...rest] = process.argv.slice(2);
// Node caches bytecode only for scripts, and those cannot load the packages that draw plots.
const isPlain =
  /^(coverage|association|distance|rate|reliability|optimize)$/.test(command) &&
  !rest.some((argument) => /^--(plot|queue)/.test(argument));
const precompiled = isPlain && Precompiled.saved(import.meta.url);

if (precompiled) precompiled.run();
else await import("./main.js");
