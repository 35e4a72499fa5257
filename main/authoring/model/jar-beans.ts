/** Declares Java classes as a `.bom` file would: accessors become attributes, and constants become domains. */
import { limits } from "../../engine/limits.js";
import type { Place } from "../../engine/problem.js";
import type { ClassDeclaration, Declaration } from "./bom-parser.js";
import { type AttributeHead, type DeclaredDomain, type MethodHead, isIdentifier, simpleName } from "./bom-syntax.js";
import { COLLECTIONS, PRIMITIVE_OF, fullIdentifierFor } from "./bom-types.js";
import { type JavaClass, type JavaMember, hasFlag } from "./jar-class.js";
import { ANY_OBJECT, type JavaType } from "./jar-signature.js";

type Bindings = ReadonlyMap<string, JavaType>;

/** A class, as the one that inherits from it sees it. */
interface Ancestor {
  readonly type: JavaType;
  /** Without one, it is not in the JAR. */
  readonly source?: JavaClass;
  readonly bindings: Bindings;
  /** It is the class itself, or only classes that the model leaves out lead to it. */
  readonly isDirect: boolean;
}

interface Property {
  readonly type: JavaType;
  isRead: boolean;
  isWritten: boolean;
  isOwn: boolean;
}

function bound(type: JavaType, bindings: Bindings): JavaType {
  if (!type.isVariable) return { ...type, arguments: type.arguments.map((each) => bound(each, bindings)) };
  const value = bindings.get(type.name) ?? ANY_OBJECT;
  return { ...value, dimensions: value.dimensions + type.dimensions };
}

/** A variable that is given no argument stands for its bound. */
function bind(variables: Bindings, given: readonly JavaType[], outer: Bindings = new Map()): Bindings {
  if (variables.size === 0) return outer;
  const bindings = new Map(outer);
  for (const [at, [name, limit]] of [...variables].entries()) bindings.set(name, given[at] ?? bound(limit, bindings));
  return bindings;
}

const isGeneric = (type: JavaType): boolean => type.isVariable === true || type.arguments.some(isGeneric);

const isOffered = (member: JavaMember): boolean =>
  hasFlag(member, "public") && !hasFlag(member, "synthetic") && (isIdentifier(member.name) || member.name === "<init>");

const modifiersOf = (member: { flags: number }): string[] =>
  (["public", "static", "abstract", "final"] as const).filter((flag) => hasFlag(member, flag));

/** By the JavaBeans convention, in which `getURL` gives `URL`. A setter may return its object. */
function accessorOf(
  method: JavaMember,
  owner: JavaClass,
): { name: string; type: JavaType; reads: boolean } | undefined {
  const { parameters = [], types } = method;
  const [result] = types;
  if (hasFlag(method, "static")) return undefined;
  const reads = parameters.length === 0 && result.name !== "void";
  const isRecord = owner.supertypes[0]?.name === "java/lang/Record";
  if (reads && isRecord && owner.fields.some((field) => field.name === method.name && !hasFlag(field, "static")))
    return { name: method.name, type: result, reads };
  const [, verb, rest] = /^(get|is|set)(\P{Ll}.*)$/u.exec(method.name) ?? [];
  if (!rest) return undefined;
  const name = /^\p{Lu}{2}/u.test(rest) ? rest : rest[0].toLowerCase() + rest.slice(1);
  if (verb === "set")
    return parameters.length === 1 && ["void", owner.name].includes(result.name)
      ? { name, type: parameters[0], reads: false }
      : undefined;
  const isBoolean = ["boolean", "java/lang/Boolean"].includes(result.name) && result.dimensions === 0;
  return reads && (verb === "get" || isBoolean) ? { name, type: result, reads } : undefined;
}

export class Beans {
  private readonly names = new Map<string, string>();
  private readonly nestings: JavaClass["nestings"];

  constructor(
    private readonly classes: ReadonlyMap<string, JavaClass>,
    private readonly place: Place,
    private readonly spend: (size: number) => void,
  ) {
    this.nestings = new Map([...classes.values()].flatMap(({ nestings }) => [...nestings]));
  }

  declarations(): ClassDeclaration[] {
    const visible = [...this.classes.values()].filter((each) => this.isVisible(each));
    const byName = new Map(visible.map((each) => [this.nameOf(each.name), each]));
    return [...byName].toSorted(([one], [other]) => (one < other ? -1 : 1)).map(([, each]) => this.declare(each));
  }

  /** The class, then those around it. */
  private outward(name: string): string[] {
    const chain = new Set([name]);
    for (const each of chain) if (chain.size < limits.depth) chain.add(this.nestings.get(each)?.outer ?? each);
    return [...chain];
  }

  private isVisible({ name }: JavaClass): boolean {
    return this.outward(name).every((each) => {
      const found = this.classes.get(each);
      const isLocal = this.nestings.get(each)?.simpleName === "";
      return !isLocal && (!found || (hasFlag(found, "public") && !hasFlag(found, "synthetic")));
    });
  }

  private nameOf(binary: string): string {
    if (!binary.includes("/") && !this.classes.has(binary) && (binary === "void" || PRIMITIVE_OF.has(binary)))
      return binary;
    let name = this.names.get(binary);
    if (name === undefined) {
      const steps = this.outward(binary).map((each) => this.nestings.get(each)?.simpleName || each);
      // Java allows a package to be called "domain", and so does a .bom file.
      name = steps.reverse().join(".").replaceAll("/", ".");
      if (!name.includes(".") || !name.split(".").every(isIdentifier)) name = fullIdentifierFor(name);
      this.spend(name.length);
      this.names.set(binary, name);
    }
    return name;
  }

  private written({ name, dimensions }: JavaType): string {
    return name === "java/lang/String" && dimensions === 0 ? "string" : this.nameOf(name) + "[]".repeat(dimensions);
  }

  /** Nearest first, starting with the class itself. */
  private ancestors(start: JavaType): Ancestor[] {
    const found = new Map<string, Ancestor>();
    const add = (type: JavaType, isDirect: boolean): void => {
      if (found.has(type.name)) return;
      const source = this.classes.get(type.name);
      this.spend(256 + 32 * (source ? source.fields.length + source.methods.length + source.supertypes.length : 0));
      found.set(type.name, { type, source, bindings: bind(source?.variables ?? new Map(), type.arguments), isDirect });
    };
    add(start, true);
    for (const { type, source, bindings, isDirect } of found.values()) {
      if (!source) continue;
      const leadsOn = type === start || (isDirect && !this.isVisible(source));
      for (const supertype of source.supertypes) add(bound(supertype, bindings), leadsOn);
    }
    return [...found.values()];
  }

  /** If the type is a collection. One that is only `Iterable` is so only if it is nothing more. */
  private countOf(type: JavaType): DeclaredDomain | undefined {
    if (type.dimensions > 0) return undefined;
    const collection = this.ancestors(type).find(
      (each) =>
        COLLECTIONS.has(this.nameOf(each.type.name)) && (each.type === type || !each.type.name.endsWith("/Iterable")),
    );
    return (
      collection && {
        count: { least: 0, most: null, itemType: this.written(collection.type.arguments[0] ?? ANY_OBJECT) },
      }
    );
  }

  private variable(name: string, type: JavaType): Pick<AttributeHead, "type" | "name" | "domain"> {
    if (type.name === "java/util/Optional" && type.dimensions === 0) {
      const content = type.arguments[0] ?? ANY_OBJECT;
      if (content.name !== type.name) return this.variable(name, content);
    }
    const domain = this.countOf(type);
    return { type: this.written(type), name, ...(domain && { domain }) };
  }

  private isFolded({ source, isDirect }: Ancestor, own: JavaClass): boolean {
    return source === own || (isDirect && source !== undefined && !this.isVisible(source));
  }

  /** A getter and its setter may be in different classes. `accessors` gets the methods that are accounted for. */
  private attributes(own: JavaClass, ancestors: readonly Ancestor[], accessors: Set<JavaMember>): AttributeHead[] {
    const properties = new Map<string, Property>();
    const uses = ancestors.flatMap((ancestor) => {
      const { source } = ancestor;
      if (!source) return [];
      const fields = source.fields.filter((field) => isOffered(field) && !hasFlag(field, "static"));
      return [
        ...fields.map((member) => ({ name: member.name, type: member.types[0], reads: true, member, ancestor })),
        ...source.methods.filter(isOffered).flatMap((member) => {
          const accessor = accessorOf(member, source);
          return accessor ? [{ ...accessor, member, ancestor }] : [];
        }),
      ];
    });
    for (const { name, type, reads, member, ancestor } of uses.toSorted((a, b) => Number(b.reads) - Number(a.reads))) {
      const actual = bound(type, ancestor.bindings);
      const property = properties.get(name) ?? { type: actual, isRead: false, isWritten: false, isOwn: false };
      if (!reads && !this.fits(actual, property.type)) continue;
      properties.set(name, property);
      accessors.add(member);
      property.isRead ||= reads;
      property.isWritten ||= !reads || (!member.parameters && !hasFlag(member, "final"));
      // What a generic supertype holds is declared again, with the type that it has here.
      property.isOwn ||= this.isFolded(ancestor, own) || (ancestor.isDirect && isGeneric(type));
    }
    // Serializers follow the order of the fields, private ones too.
    const fields = ancestors.toReversed().flatMap(({ source }) => source?.fields.map(({ name }) => name) ?? []);
    return [...new Set([...fields, ...properties.keys()])].flatMap((name) => {
      const property = properties.get(name);
      if (!property?.isOwn) return [];
      const access = !property.isWritten ? ["readonly"] : property.isRead ? [] : ["writeonly"];
      return [{ modifiers: ["public", ...access], ...this.variable(name, property.type) }];
    });
  }

  /** Whether a setter takes what its getter gives, as `Collection<T>` does `List<T>`, or `T` does `Optional<T>`. */
  private fits(taken: JavaType, given: JavaType): boolean {
    const [one, other] = [taken, given].map((type) => {
      const { type: written, domain } = this.variable("", type);
      return domain ? `${domain.count?.itemType}*` : written;
    });
    return one === other;
  }

  private method(method: JavaMember, className: string, outer: Bindings): MethodHead {
    const bindings = bind(method.variables, [], outer);
    const isConstructor = method.name === "<init>";
    return {
      modifiers: modifiersOf(method),
      ...(!isConstructor && { returns: this.written(bound(method.types[0], bindings)) }),
      name: isConstructor ? simpleName(className) : method.name,
      parameters: (method.parameters ?? []).map((type, at, all) => ({
        type: this.written(bound(type, bindings)),
        name: method.parameterNames[at] || (all.length > 1 ? `arg${at + 1}` : "arg"),
      })),
      throws: method.throws.map((name) => this.nameOf(name)),
    };
  }

  private declare(own: JavaClass): ClassDeclaration {
    const name = this.nameOf(own.name);
    const type: JavaType = { name: own.name, arguments: [], dimensions: 0 };
    const ancestors = this.ancestors(type);
    const accessors = new Set<JavaMember>();
    const attributes = this.attributes(own, ancestors, accessors);
    const methods = ancestors
      .filter((ancestor) => this.isFolded(ancestor, own))
      .flatMap(({ source, bindings }) =>
        (source?.methods ?? [])
          .filter((each) => isOffered(each) && !accessors.has(each) && (source === own || each.name !== "<init>"))
          .map((each) => this.method(each, name, bindings)),
      );
    const taken = new Set(attributes.map((each) => each.name));
    const statics = own.fields.filter((each) => isOffered(each) && hasFlag(each, "static") && !taken.has(each.name));
    const constants = statics.filter((each) => hasFlag(each, "final") && this.written(each.types[0]) === name);
    // A constant such as Money.ZERO does not list all that there can be.
    const isFreelyMade = attributes.length > 0 && methods.some(({ returns }) => returns === undefined);
    const values = isFreelyMade ? [] : constants.map((each) => ({ name: each.name, form: "static" as const }));
    const domain = this.countOf(type) ?? (values.length > 0 ? { values } : undefined);
    const supertypes = ancestors.filter(
      (each) => each.isDirect && !this.isFolded(each, own) && each.type.name !== ANY_OBJECT.name,
    );
    const isInterface = hasFlag(own, "interface");
    const extended = new Set(ancestors.map(({ source }) => source?.supertypes[0]?.name));
    const named = (isExtended: boolean): string[] =>
      supertypes
        .filter((each) => (isInterface || extended.has(each.type.name)) === isExtended)
        .map((each) => this.nameOf(each.type.name));
    const declared = <Head>(head: Head): Declaration<Head> => ({ head, properties: {}, place: this.place });
    return {
      ...declared({
        modifiers: modifiersOf(own).filter(
          (modifier) => modifier !== "static" && !(isInterface && modifier === "abstract"),
        ),
        kind: isInterface ? "interface" : "class",
        name,
        extends: named(true),
        implements: named(false),
        ...(domain && { domain }),
      } as const),
      attributes: [
        ...statics.map((field) => ({
          modifiers: [...modifiersOf(field), ...(hasFlag(field, "final") ? ["readonly"] : [])],
          ...this.variable(field.name, bound(field.types[0], new Map())),
        })),
        ...attributes,
      ].map(declared),
      methods: methods.map(declared),
    };
  }
}
