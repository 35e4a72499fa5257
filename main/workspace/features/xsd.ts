import type { XsdApi } from "../../../preload/features/xsd.js";
import type { Feature } from "./feature.js";

export const xsd: Feature<XsdApi> = { shapes: {}, create: () => ({}) };
