// Runs the published test cases of Schematron Quick Fixes, from the folder that is given.
import { runSource } from "./run-source.js";

runSource("tests/sqf/main.ts");
