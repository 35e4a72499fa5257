export interface FixesApi {}

export const FIXES_METHODS = [] as const satisfies readonly (keyof FixesApi)[];
