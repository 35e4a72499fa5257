export interface XsdApi {}

export const XSD_METHODS = [] as const satisfies readonly (keyof XsdApi)[];
