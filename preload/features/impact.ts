export interface ImpactApi {}

export const IMPACT_METHODS = [] as const satisfies readonly (keyof ImpactApi)[];
