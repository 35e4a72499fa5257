export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

const START =
  "A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";

/** The insides of character classes, without the colon, for regular expressions with the `u` flag. */
export const NAME_START_CHARS = START;
export const NAME_CHARS = `${START}\\-.0-9\\u00B7\\u0300-\\u036F\\u203F-\\u2040`;
export const NCNAME = `[${NAME_START_CHARS}][${NAME_CHARS}]*`;

const WHOLE_NCNAME = new RegExp(`^${NCNAME}$`, "u");

export const isNCName = (text: string): boolean => WHOLE_NCNAME.test(text);

/** Splits `prefix:local` or `local`. Anything else gives `undefined`. */
export function splitQName(text: string): { prefix: string; local: string } | undefined {
  const colon = text.indexOf(":");
  const prefix = colon < 0 ? "" : text.slice(0, colon);
  const local = text.slice(colon + 1);
  return isNCName(local) && (colon < 0 || isNCName(prefix)) ? { prefix, local } : undefined;
}

/** An equal string that V8 compares by identity with others of its kind, and that is no view of a longer text. */
export const interned = (text: string): string => Object.keys({ [text]: 0 })[0];

export interface Name {
  readonly uri: string;
  readonly local: string;
  readonly prefix: string;
}

export const lexicalName = ({ prefix, local }: Name): string => (prefix === "" ? local : `${prefix}:${local}`);

/** A name as one tree stores it. */
export interface StoredName extends Name {
  readonly lexical: string;
  /** Its index in the table. */
  readonly id: number;
  /** Shared by the names that differ only in their prefix. */
  readonly expandedId: number;
  readonly sameLocal: StoredName | undefined;
}

/** The names of one tree. There is no table across trees, so that memory stays flat over many messages. */
export class NameTable {
  readonly all: StoredName[] = [];
  private readonly byLocal = new Map<string, StoredName>();

  constructor() {
    this.add("", "", "");
  }

  add(uri: string, local: string, prefix: string): StoredName {
    const id = this.all.length;
    const sameLocal = this.byLocal.get(local);
    let expandedId = id;
    for (let other = sameLocal; other; other = other.sameLocal) {
      if (other.uri !== uri) continue;
      if (other.prefix === prefix) return other;
      expandedId = other.expandedId;
    }
    const lexical = prefix === "" ? local : `${prefix}:${local}`;
    const name = { uri, local, prefix, lexical, id, expandedId, sameLocal };
    this.all.push(name);
    this.byLocal.set(local, name);
    return name;
  }

  /** Gives -1 for a name that the tree does not have. */
  expandedId(uri: string, local: string): number {
    for (let name = this.byLocal.get(local); name; name = name.sameLocal) if (name.uri === uri) return name.expandedId;
    return -1;
  }
}
