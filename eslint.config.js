import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

// A folder may import from those before it: see docs/architecture.md.
const CORE = ["common", "scenario", "data", "kernel", "plan", "run", "commands"];
const SOURCE = [...CORE, "export", "plot", "reproduce", "queue", "extras", "cli", "page"];
const ASSEMBLY = [
  "math",
  "model",
  "random",
  "layouts",
  "links",
  "channel",
  "receiver",
  "maps",
  "levels",
  "analysis",
  "simulation",
  "network",
];

function oneWay(root, folders) {
  return folders.map((folder, i) => {
    const later = folders.slice(i + 1).map((name) => `${name}/`);
    const isCore = root === "src" && CORE.includes(folder);
    if (isCore) later.push("host/");
    const patterns = [
      later.length > 0 && {
        regex: `^(\\.\\./)+(${later.join("|")})`,
        message: "Imports point one way.",
      },
      isCore && { regex: "^node:", message: "The core also runs in browsers. Use #host." },
    ].filter(Boolean);
    return {
      files: [`${root}/${folder}/**`],
      rules: { "no-restricted-imports": ["error", { patterns }] },
    };
  });
}

export default defineConfig(
  { ignores: ["build"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", ignoreRestSiblings: true },
      ],
    },
  },
  {
    files: ["src/**", "assembly/**", "scripts/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["assembly/**"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "AssignmentExpression[operator!='='] > .left UpdateExpression",
          message: "AssemblyScript evaluates the target of a compound assignment twice.",
        },
      ],
    },
  },
  oneWay("src", SOURCE),
  oneWay("assembly", ASSEMBLY),
);
