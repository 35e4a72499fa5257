import type { FixesApi } from "../../../preload/features/fixes.js";
import type { Feature } from "./feature.js";

export const fixes: Feature<FixesApi> = { shapes: {}, create: () => ({}) };
