export interface RecoveryApi {}

export const RECOVERY_METHODS = [] as const satisfies readonly (keyof RecoveryApi)[];
