// Each layer is checked alone, with only the globals that it may use: the engine sees neither Node nor the DOM.
import { runPackage } from "./run.js";

for (const layer of [
  "main/engine",
  "main/authoring",
  "main/reports",
  "main/testing",
  "main",
  "preload",
  "renderer",
  "tests/qt3",
  "tests/sqf",
]) {
  if (runPackage("typescript", "tsc", ["-p", layer]) !== 0) process.exitCode = 1;
}
