/** Reads the declarations in a class file: chapter 4 of the JVM's specification. Its code is skipped. */
import { DamagedClass, type JavaType, type Signature, parseSignature, plainType } from "./jar-signature.js";

const FLAGS = { public: 1, static: 8, final: 0x10, interface: 0x200, abstract: 0x400, synthetic: 0x1000 };
export const hasFlag = ({ flags }: { flags: number }, flag: keyof typeof FLAGS): boolean => (flags & FLAGS[flag]) !== 0;

export interface JavaMember extends Signature {
  readonly flags: number;
  readonly name: string;
  /** Only if it was compiled with `-parameters`. */
  readonly parameterNames: readonly string[];
  readonly throws: readonly string[];
}

/** A class that is declared in another. A local or anonymous one has no `outer`. */
export interface Nesting {
  readonly outer?: string;
  readonly simpleName: string;
  readonly flags: number;
}

export interface JavaClass {
  readonly flags: number;
  readonly name: string;
  readonly variables: Signature["variables"];
  /** Its superclass, then its interfaces. */
  readonly supertypes: readonly JavaType[];
  readonly fields: readonly JavaMember[];
  readonly methods: readonly JavaMember[];
  /** Of every nested class that it mentions, which may include itself. */
  readonly nestings: ReadonlyMap<string, Nesting>;
}

const [TEXT, LONG, DOUBLE, CLASS] = [1, 5, 6, 7];
/** The sizes of constants by their tags, apart from texts. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

class Cursor {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  take(count: number): Uint8Array {
    if (this.at + count > this.bytes.length) throw new DamagedClass("is cut short");
    return this.bytes.subarray(this.at, (this.at += count));
  }

  number(size: 1 | 2 | 4 = 2): number {
    return this.take(size).reduce((value, byte) => value * 256 + byte, 0);
  }

  list<T>(item: () => T, size: 1 | 2 = 2): T[] {
    return Array.from({ length: this.number(size) }, item);
  }
}

/** The JVM's form of UTF-8 encodes each UTF-16 unit by itself. */
function textOf(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length;) {
    let unit = bytes[at++];
    if (unit >= 0xe0) unit = ((unit & 0x0f) << 12) | ((bytes[at++] & 0x3f) << 6) | (bytes[at++] & 0x3f);
    else if (unit >= 0xc0) unit = ((unit & 0x1f) << 6) | (bytes[at++] & 0x3f);
    text += String.fromCharCode(unit);
  }
  return text;
}

class ClassReader extends Cursor {
  /** A text, which is decoded when it is first used, or a class, as the index of its name. */
  private readonly pool: (Uint8Array | string | number | undefined)[] = [undefined];

  constructor(
    bytes: Uint8Array,
    private readonly spend: (size: number) => void,
  ) {
    super(bytes);
  }

  read(): JavaClass {
    if (this.number(4) !== 0xcafebabe) throw new DamagedClass("is not a class file");
    this.take(4);
    for (const count = this.number(); this.pool.length < count;) this.constant();
    const flags = this.number();
    const name = this.className(this.number());
    const erased = [this.number(), ...this.list(() => this.number())].filter((index) => index !== 0);
    const fields = this.list(() => this.member());
    const methods = this.list(() => this.member());
    const attributes = this.attributes();
    const signature = this.signatureIn(attributes);
    const inner = attributes.get("InnerClasses");
    const nestings = new Map(inner?.list(() => [this.className(inner.number()), this.nesting(inner)] as const));
    return {
      flags: nestings.get(name)?.flags ?? flags,
      name,
      variables: signature?.variables ?? new Map(),
      supertypes: signature?.types ?? erased.map((index) => plainType(this.className(index))),
      fields,
      methods,
      nestings,
    };
  }

  private constant(): void {
    const tag = this.number(1);
    if (tag === TEXT) this.pool.push(this.take(this.number()));
    else if (tag === CLASS) this.pool.push(this.number());
    else if (!SIZES[tag]) throw new DamagedClass(`has a constant of the unknown kind ${tag}`);
    else {
      this.take(SIZES[tag]);
      this.pool.length += tag === LONG || tag === DOUBLE ? 2 : 1;
    }
  }

  private text(index: number): string {
    const entry = this.pool[index];
    if (entry === undefined || typeof entry === "number") throw new DamagedClass("refers to a name that it lacks");
    this.spend(entry.length);
    return typeof entry === "string" ? entry : (this.pool[index] = textOf(entry));
  }

  private className(index: number): string {
    const entry = this.pool[index];
    return this.text(typeof entry === "number" ? entry : 0);
  }

  private nesting(from: Cursor): Nesting {
    const [outer, name, flags] = [from.number(), from.number(), from.number()];
    return outer && name
      ? { outer: this.className(outer), simpleName: this.text(name), flags }
      : { simpleName: "", flags };
  }

  private attributes(): Map<string, Cursor> {
    return new Map(this.list(() => [this.text(this.number()), new Cursor(this.take(this.number(4)))] as const));
  }

  private signatureIn(attributes: ReadonlyMap<string, Cursor>): Signature | undefined {
    const index = attributes.get("Signature")?.number();
    return index === undefined ? undefined : parseSignature(this.text(index));
  }

  private member(): JavaMember {
    const [flags, name] = [this.number(), this.text(this.number())];
    const erased = parseSignature(this.text(this.number()));
    const attributes = this.attributes();
    const generic = this.signatureIn(attributes);
    const [names, thrown] = [attributes.get("MethodParameters"), attributes.get("Exceptions")];
    const nameAt = (index: number): string => (index === 0 ? "" : this.text(index));
    return {
      flags,
      name,
      // A generic signature leaves out the parameters that the compiler adds.
      ...(generic && generic.parameters?.length === erased.parameters?.length ? generic : erased),
      parameterNames: names?.list(() => nameAt(names.number(4) >>> 16), 1) ?? [],
      throws: thrown?.list(() => this.className(thrown.number())) ?? [],
    };
  }
}

/** `spend` hears of each use of a name, since a small file can use a long one very often. Throws `DamagedClass`. */
export const readClass = (bytes: Uint8Array, spend: (size: number) => void): JavaClass =>
  new ClassReader(bytes, spend).read();
