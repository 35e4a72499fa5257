/** What the types of Java and ODM mean in the model, and which of them stands for each of the model's. */
import {
  type AttributeHead,
  type ClassHead,
  type DeclaredDomain,
  MODIFIERS,
  type MethodHead,
  isIdentifier,
  outerName,
  simpleName,
} from "./bom-syntax.js";
import {
  type Attribute,
  type DomainValue,
  type Method,
  type ModelClass,
  PRIMITIVES,
  type Primitive,
  isMany,
  isPrimitive,
} from "./model.js";

const within = (prefix: string, names: string): string[] => names.split(" ").map((name) => `${prefix}.${name}`);
const XML_TYPES = "ilog.rules.xml.types";
const ODM_TIME = "com.ibm.odm.time";

/** An export writes the first of each. */
const JAVA_TYPES: Readonly<Record<Primitive, readonly string[]>> = {
  text: [
    "string",
    "char",
    "byte[]",
    "char[]",
    "java.time.ZoneId",
    ...within("java.lang", "String Character CharSequence StringBuilder StringBuffer"),
    ...within("java.util", "UUID Currency Locale"),
    ...within("java.net", "URI URL"),
  ],
  integer: [
    "long",
    "int",
    "short",
    "byte",
    "java.math.BigInteger",
    "java.time.Year",
    `${ODM_TIME}.Year`,
    ...within("java.lang", "Long Integer Short Byte"),
  ],
  decimal: ["java.math.BigDecimal", "double", "float", ...within("java.lang", "Double Float Number")],
  boolean: ["boolean", "java.lang.Boolean"],
  date: ["java.time.LocalDate", "java.sql.Date", `${XML_TYPES}.IlrDate`, `${ODM_TIME}.SimpleDate`],
  dateTime: [
    ...within("java.time", "ZonedDateTime OffsetDateTime LocalDateTime Instant"),
    ...within("java.util", "Date Calendar GregorianCalendar"),
    ...within(ODM_TIME, "Date UniversalDate"),
    "java.sql.Timestamp",
    "javax.xml.datatype.XMLGregorianCalendar",
    `${XML_TYPES}.IlrDateTime`,
  ],
  time: [
    ...within("java.time", "LocalTime OffsetTime"),
    ...within(ODM_TIME, "Time UniversalTime"),
    "java.sql.Time",
    `${XML_TYPES}.IlrTime`,
  ],
  duration: [...within("java.time", "Duration Period"), "javax.xml.datatype.Duration", `${XML_TYPES}.IlrDuration`],
};

export const PRIMITIVE_OF = new Map(
  PRIMITIVES.flatMap((primitive) => JAVA_TYPES[primitive].map((type) => [type, primitive] as const)),
);

export const COLLECTIONS = new Set([
  "java.lang.Iterable",
  ...within("java.util", "Collection List ArrayList LinkedList Vector Stack Queue Deque ArrayDeque PriorityQueue"),
  ...within("java.util", "Set HashSet LinkedHashSet SortedSet NavigableSet TreeSet EnumSet"),
  ...within("java.util", "AbstractCollection AbstractList AbstractSet SequencedCollection SequencedSet"),
  ...within("java.util.concurrent", "CopyOnWriteArrayList CopyOnWriteArraySet ConcurrentLinkedQueue BlockingQueue"),
]);

const OBJECT = "java.lang.Object";
const NEVER_NULL = new Set("boolean byte char short int long float double".split(" "));

const RESERVED = new Set([
  ...MODIFIERS,
  ...NEVER_NULL,
  ..."class interface enum extends implements import package throws void operator domain property".split(" "),
  ..."string object assert break case catch const continue default do else false finally for goto if".split(" "),
  ..."instanceof new null return super switch this throw true try while".split(" "),
]);

/** The nearest name that Java allows. */
export function identifierFor(name: string): string {
  const plain = isIdentifier(name) ? name : name.replace(/[^\p{L}\p{Nd}]/gu, "_").replace(/^(?!\p{L}|_)/u, "_");
  return RESERVED.has(plain) ? `${plain}_` : plain;
}

export const fullIdentifierFor = (name: string): string => name.split(".").map(identifierFor).join(".");

const erased = (type: string): string => type.replace(/<.*>/, "");

/** The classes of one file, by the names that they are declared with. */
export class Scope {
  private readonly declaredNames: ReadonlyMap<string, string>;

  constructor(private readonly classes: ReadonlyMap<string, { name: string; domain?: DeclaredDomain }>) {
    this.declaredNames = new Map([...classes].map(([declared, { name }]) => [name, declared]));
  }

  /** The full name of a type as it is written in the class `user`, without its type arguments. */
  private resolve(written: string, user: string): string {
    const name = erased(written);
    for (let outer = user; outer !== ""; outer = outerName(outer))
      if (this.classes.has(`${outer}.${name}`)) return `${outer}.${name}`;
    if (this.classes.has(name)) return name;
    if (name === "object" || name === "Object") return OBJECT;
    return PRIMITIVE_OF.has(`java.lang.${name}`) ? `java.lang.${name}` : name;
  }

  classNamed(written: string, user: string): string {
    const name = this.resolve(written, user);
    return this.classes.get(name)?.name ?? name;
  }

  typeNamed(written: string, user: string): string {
    return PRIMITIVE_OF.get(this.resolve(written, user)) ?? this.classNamed(written, user);
  }

  /** The type of one item of a variable, and how many it holds. */
  itemsOf(
    written: string,
    domain: DeclaredDomain | undefined,
    user: string,
  ): Pick<Attribute, "type" | "least" | "most"> {
    const name = this.resolve(written, user);
    const argument = /<(?:\? extends )?([^?].*)>$/.exec(written)?.[1];
    const ofClass = this.classes.get(name)?.domain?.count;
    let [item, most]: [string, number | null] = [written, 1];
    if (written.endsWith("[]") && !PRIMITIVE_OF.has(name)) [item, most] = [written.replace(/(\[\])+$/, ""), null];
    else if (ofClass) [item, most] = [this.resolve(ofClass.itemType ?? OBJECT, name), ofClass.most];
    else if (COLLECTIONS.has(name)) [item, most] = [argument ?? OBJECT, null];
    else if (name === "java.util.Optional") item = argument ?? OBJECT;
    const count = domain?.count ?? { least: ofClass?.least ?? Number(NEVER_NULL.has(name)), most };
    return { type: this.typeNamed(domain?.count?.itemType ?? item, user), least: count.least, most: count.most };
  }

  written(type: string): string {
    return isPrimitive(type) ? JAVA_TYPES[type][0] : (this.declaredNames.get(type) ?? fullIdentifierFor(type));
  }
}

const enumerated = (values: readonly DomainValue[] | undefined): DeclaredDomain | undefined =>
  values && { values: values.map(({ name }) => ({ name, form: "quoted" })) };

/** How an export declares what has no spelling of its own. */
export const usualClassHead = ({ supertypes, domain }: ModelClass, name: string, scope: Scope): ClassHead => ({
  modifiers: ["public"],
  kind: "class",
  name,
  extends: supertypes.map((supertype) => scope.written(supertype)),
  implements: [],
  domain: enumerated(domain),
});

const publicAnd = (isStatic: boolean | undefined): string[] => (isStatic ? ["public", "static"] : ["public"]);

export function usualAttributeHead(attribute: Attribute, name: string, scope: Scope): AttributeHead {
  const { least, most, access } = attribute;
  const item = scope.written(attribute.type);
  const implied = scope.itemsOf(item, undefined, "");
  const isUsualCount = most === implied.most && least === implied.least;
  const count = isMany(attribute) ? { least, most, itemType: item } : isUsualCount ? undefined : { least, most };
  const values = enumerated(attribute.domain);
  return {
    modifiers: [...publicAnd(attribute.isStatic), ...(access === "read-write" ? [] : [access.replace("-", "")])],
    type: isMany(attribute) ? "java.util.List" : item,
    name,
    domain: count ? { count, ...values } : values,
  };
}

export function usualMethodHead(method: Method, className: string, scope: Scope): MethodHead {
  const { returns } = method;
  return {
    modifiers: publicAnd(method.isStatic),
    returns: returns === undefined || returns === "void" ? returns : scope.written(returns),
    name: returns === undefined ? simpleName(className) : identifierFor(method.name),
    parameters: method.parameters.map(({ name, type }) => ({ name, type: scope.written(type) })),
    throws: [],
  };
}
