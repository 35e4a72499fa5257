/** The descriptors and generic signatures of a class file: sections 4.3 and 4.7.9.1 of the JVM's specification. */

/** Says what is wrong with a class file, in words that follow its name. */
export class DamagedClass extends Error {}

export interface JavaType {
  /** A primitive, a type variable, or a class as the JVM names it: `java/util/Map$Entry`. */
  readonly name: string;
  readonly isVariable?: boolean;
  /** A wildcard stands as its upper bound. */
  readonly arguments: readonly JavaType[];
  readonly dimensions: number;
}

export interface Signature {
  /** Type parameters, with their first bounds. */
  readonly variables: ReadonlyMap<string, JavaType>;
  /** Only a method has them. */
  readonly parameters?: readonly JavaType[];
  /** A field's type, a method's result, or a class's supertypes. */
  readonly types: readonly JavaType[];
}

export const plainType = (name: string): JavaType => ({ name, arguments: [], dimensions: 0 });
export const ANY_OBJECT = plainType("java/lang/Object");

const BASE_TYPES = new Map(
  Object.entries({ B: "byte", C: "char", D: "double", F: "float", I: "int", J: "long", S: "short", Z: "boolean" }),
).set("V", "void");
const MOST_DEPTH = 255;

export function parseSignature(text: string): Signature {
  let at = 0;
  const skip = (character: string): boolean => text[at] === character && ++at > 0;

  function fail(): never {
    throw new DamagedClass("has a malformed type");
  }

  function nameBefore(ends: string): string {
    const from = at;
    while (!ends.includes(text[at] ?? fail())) at++;
    return at > from ? text.slice(from, at) : fail();
  }

  function argument(depth: number): JavaType {
    if (skip("*")) return ANY_OBJECT;
    const isLowerBound = !skip("+") && skip("-");
    const bound = type(depth + 1);
    return isLowerBound ? ANY_OBJECT : bound;
  }

  function type(depth = 0): JavaType {
    if (depth > MOST_DEPTH) fail();
    let dimensions = 0;
    while (skip("[")) dimensions++;
    const tag = text[at++];
    if (tag !== "L" && tag !== "T") return { ...plainType(BASE_TYPES.get(tag) ?? fail()), dimensions };
    const names: string[] = [];
    let given: JavaType[];
    do {
      names.push(nameBefore("<.;"));
      given = [];
      if (skip("<")) while (!skip(">")) given.push(argument(depth));
    } while (skip("."));
    if (!skip(";")) fail();
    return { name: names.join("$"), isVariable: tag === "T", arguments: given, dimensions };
  }

  const variables = new Map<string, JavaType>();
  if (skip("<"))
    while (!skip(">")) {
      const name = nameBefore(":");
      const bounds: JavaType[] = [];
      while (skip(":")) if (text[at] !== ":") bounds.push(type());
      variables.set(name, bounds[0] ?? ANY_OBJECT);
    }
  const parameters: JavaType[] | undefined = skip("(") ? [] : undefined;
  if (parameters) while (!skip(")")) parameters.push(type());
  const types = [type()];
  while (at < text.length && text[at] !== "^") types.push(type());
  return { variables, parameters, types };
}
