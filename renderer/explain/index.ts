import type { Feature } from "../shell/feature.js";

export const explain: Feature = {};
