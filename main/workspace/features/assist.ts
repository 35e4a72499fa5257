import type { AssistApi } from "../../../preload/features/assist.js";
import type { Feature } from "./feature.js";

export const assist: Feature<AssistApi> = { shapes: {}, create: () => ({}) };
