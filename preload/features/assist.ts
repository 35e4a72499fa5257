export interface AssistApi {}

export const ASSIST_METHODS = [] as const satisfies readonly (keyof AssistApi)[];
