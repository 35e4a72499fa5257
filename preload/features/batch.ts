export interface BatchApi {}

export const BATCH_METHODS = [] as const satisfies readonly (keyof BatchApi)[];
