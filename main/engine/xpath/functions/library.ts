import type { BuiltIn } from "./define.js";
import { itemFunctions } from "./item-library.js";
import { valueFunctions } from "./value-library.js";

/** Every function of the standard library, except those in compile/intrinsics.ts and the constructors. */
export const BUILT_INS: readonly BuiltIn[] = [...valueFunctions, ...itemFunctions];
