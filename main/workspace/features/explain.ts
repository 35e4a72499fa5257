import type { ExplainApi } from "../../../preload/features/explain.js";
import type { Feature } from "./feature.js";

export const explain: Feature<ExplainApi> = { shapes: {}, create: () => ({}) };
