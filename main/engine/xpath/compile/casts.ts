import { fail } from "../error.js";
import type { ExprOf, WrittenName } from "../syntax/ast.js";
import type { Atomic } from "../values/atomic.js";
import { caster, normalizeSpace, stringOf, tryCaster } from "../values/cast.js";
import { atomize, describe } from "../values/item.js";
import { matchesType, mismatch } from "../values/matching.js";
import { type AtomicType, derivesFrom, isAtomicType, typeOf } from "../values/types.js";
import { type Code, type Sort, itemCode, many, sequenceCode, testCode } from "./code.js";
import { atomOf } from "./operands.js";
import { type Compiler, type Scope, resolveType, schemaTypeName, written } from "./scope.js";

export const LIST_TYPES: ReadonlyMap<string, AtomicType> = new Map([
  ["NMTOKENS", "NMTOKEN"],
  ["IDREFS", "IDREF"],
  ["ENTITIES", "ENTITY"],
]);

const ABSTRACT_TYPES = ["anyAtomicType", "anySimpleType", "NOTATION"];

export const canCastTo = (local: string): boolean =>
  (isAtomicType(local) && !ABSTRACT_TYPES.includes(local)) || LIST_TYPES.has(local);

function targetOf(name: WrittenName, scope: Scope): string {
  const local = schemaTypeName(name, scope);
  if (ABSTRACT_TYPES.includes(local))
    fail("XPST0080", `Nothing can be cast to ${written(name)}, which is abstract.`, name);
  return canCastTo(local) ? local : fail("XQST0052", `${written(name)} is not a type that can be cast to.`, name);
}

function sortOfType(type: AtomicType): Sort {
  if (type === "string" || type === "boolean" || type === "integer") return type;
  return derivesFrom(type, "numeric") ? "number" : "atomic";
}

const tokensOf = (value: Atomic): string[] | undefined =>
  derivesFrom(typeOf(value), "string") || typeOf(value) === "untypedAtomic"
    ? normalizeSpace(stringOf(value)).split(" ")
    : undefined;

/** `target` is the local name of a type that `canCastTo` accepts. */
export function castCode(operand: Code, target: string, optional: boolean, { namespaces }: Scope): Code {
  const role = `What is cast to xs:${target}`;
  const atom = atomOf(operand, role);
  const none = (): undefined => (optional ? undefined : fail("XPTY0004", `${role} must be one value, but is empty.`));
  const member = LIST_TYPES.get(target);
  if (member) {
    return sequenceCode(many("atomic"), operand.uses, (item, frame) => {
      const value = atom(item, frame) ?? none();
      if (value === undefined) return [];
      const tokens = tokensOf(value) ?? fail("XPTY0004", `${role} must be text, but is ${describe([value])}.`);
      return tokens.map((token) => caster(member)(token));
    });
  }
  const cast = caster(target as AtomicType);
  const shape = {
    sort: sortOfType(target as AtomicType),
    many: false,
    optional: optional && (operand.optional || operand.sort === "item"),
  };
  return itemCode(shape, operand.uses, (item, frame) => {
    const value = atom(item, frame);
    return value === undefined ? none() : cast(value, namespaces);
  });
}

export function compileCast(expr: ExprOf<"cast" | "castable">, compiler: Compiler): Code {
  const { scope } = compiler;
  const operand = compiler.compile(expr.operand);
  const target = targetOf(expr.as, scope);
  if (expr.type === "cast") return castCode(operand, target, expr.optional, scope);
  const member = LIST_TYPES.get(target);
  const cast = tryCaster(member ?? (target as AtomicType));
  const isCastable = (value: Atomic): boolean => cast(value, scope.namespaces) !== undefined;
  return testCode(operand.uses, (item, frame) => {
    const values = atomize(operand.all(item, frame));
    if (values.length !== 1) return values.length === 0 && expr.optional;
    return member ? (tokensOf(values[0])?.every(isCastable) ?? false) : isCastable(values[0]);
  });
}

export function compileTypeTest(expr: ExprOf<"instance" | "treat">, compiler: Compiler): Code {
  const operand = compiler.compile(expr.operand);
  const type = resolveType(expr.as, compiler.scope);
  if (expr.type === "instance")
    return testCode(operand.uses, (item, frame) => matchesType(operand.all(item, frame), type));
  return sequenceCode(operand, operand.uses, (item, frame) => {
    const items = operand.all(item, frame);
    return matchesType(items, type) ? items : mismatch(items, type, 'The value before "treat as"', "XPDY0050");
  });
}
