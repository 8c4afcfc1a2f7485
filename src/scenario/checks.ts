export * from "../common/checks.js";
