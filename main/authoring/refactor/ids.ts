import { roleOf } from "../../engine/schematron/vocabulary.js";
import type { XNode } from "../../engine/tree/node.js";
import type { SymbolKind } from "../assist/protocol.js";
import { isAbstract, isPattern } from "../roles.js";

/** What the attributes that hold ids refer to, by `role attribute`. */
export const REFERENCES: ReadonlyMap<string, SymbolKind> = new Map([
  ["active pattern", "pattern"],
  ["pattern is-a", "pattern"],
  ["group is-a", "pattern"],
  ["schema defaultPhase", "phase"],
  ["extends rule", "abstract rule"],
  ["assert diagnostics", "diagnostic"],
  ["report diagnostics", "diagnostic"],
  ["assert properties", "property"],
  ["report properties", "property"],
]);

/** What an element's id declares, if anything can refer to it. */
export function idKind(element: XNode): SymbolKind | undefined {
  const role = roleOf(element);
  if (role === "phase" || role === "diagnostic" || role === "property") return role;
  if (role === "rule") return isAbstract(element) ? "abstract rule" : undefined;
  return isPattern(element) ? "pattern" : undefined;
}
