export interface TestingApi {}

export const TESTING_METHODS = [] as const satisfies readonly (keyof TestingApi)[];
