import { createRequire } from "node:module";
import type * as Fontoxpath from "fontoxpath";

/** For ES modules only: the desktop app's main bundle has no `import.meta`, and leaves the engine to its workers. */
export const loadXQuery = (): typeof Fontoxpath => createRequire(import.meta.url)("fontoxpath") as typeof Fontoxpath;
