import type { BatchApi } from "../../../preload/features/batch.js";
import type { Feature } from "./feature.js";

export const batch: Feature<BatchApi> = { shapes: {}, create: () => ({}) };
