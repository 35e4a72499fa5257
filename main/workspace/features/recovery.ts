import type { RecoveryApi } from "../../../preload/features/recovery.js";
import type { Feature } from "./feature.js";

export const recovery: Feature<RecoveryApi> = { shapes: {}, create: () => ({}) };
