import type { TestingApi } from "../../../preload/features/testing.js";
import type { Feature } from "./feature.js";

export const testing: Feature<TestingApi> = { shapes: {}, create: () => ({}) };
