import type { ImpactApi } from "../../../preload/features/impact.js";
import type { Feature } from "./feature.js";

export const impact: Feature<ImpactApi> = { shapes: {}, create: () => ({}) };
