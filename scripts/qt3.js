// Runs the W3C's QT3 suite on the engine's current source.
import { runSource } from "./run-source.js";

runSource("tests/qt3/main.ts");
