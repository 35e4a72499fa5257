export interface ExplainApi {}

export const EXPLAIN_METHODS = [] as const satisfies readonly (keyof ExplainApi)[];
