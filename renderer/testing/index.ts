import type { Feature } from "../shell/feature.js";

export const testing: Feature = {};
