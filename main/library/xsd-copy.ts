/**
 * libxml2 never sees a file, only a copy written from our tree. So it meets no encoding, DTD or entity, and judges exactly
 * what the rules do. Each start tag of a copy ends on a line of its own, which leads from an error back to the node.
 */
import type { ErrorDetail } from "libxml2-wasm";
import { Kind, type XNode } from "../engine/tree/node.js";
import { escapeAttribute, escapeText } from "../engine/tree/serialize.js";

/** libxml2 keeps an element's line in 16 bits. */
const LAST_LINE = 65535;
const FIRST_LINE = 2;

export class Copy {
  readonly text: string;
  /** The index of each element, in document order. */
  private readonly elements: number[] = [];
  private readonly steps = new Map<string, XNode[]>();

  /** `replaced` gives other values for some attributes. */
  constructor(
    private readonly root: XNode,
    replaced?: ReadonlyMap<XNode, string>,
  ) {
    const { tree } = root;
    const nameAt = (index: number): string => tree.names.all[tree.nameIds[index]].lexical;
    const open: number[] = [];
    let text = "";
    for (let at = 1; at <= tree.size; at++) {
      for (let last = open.at(-1); last !== undefined && tree.afters[last] <= at; last = open.at(-1)) {
        text += `</${nameAt(last)}>`;
        open.pop();
      }
      if (at === tree.size) break;
      if (tree.kindAt(at) === Kind.Text && open.length > 0)
        text += escapeText(tree.stringValue(at)).replaceAll("\n", "&#10;");
      if (tree.kindAt(at) !== Kind.Element) continue;
      open.push(at);
      this.elements.push(at);
      text += `<${nameAt(at)}`;
      for (const [prefix, uri] of tree.declarations.get(at) ?? [])
        text += ` xmlns${prefix && ":"}${prefix}="${escapeAttribute(uri)}"`;
      for (const end = tree.firstChild(at); at + 1 < end; at++) {
        const value = replaced?.get(tree.node(at + 1)) ?? tree.stringValue(at + 1);
        text += ` ${nameAt(at + 1)}="${escapeAttribute(value)}"`;
      }
      text += "\n>";
    }
    this.text = text;
  }

  /** The element that an error is about; failing that, the outermost. */
  elementOf({ line, xpath }: Pick<ErrorDetail, "line" | "xpath">): XNode {
    const isExact = line < LAST_LINE && this.elements.length + FIRST_LINE <= LAST_LINE;
    if (xpath !== undefined && !isExact) return this.follow(xpath);
    const index = line < LAST_LINE ? this.elements[line - FIRST_LINE] : undefined;
    return this.root.tree.node(index ?? this.elements[0]);
  }

  /** In libxml2's paths, `*` counts all elements, and a name without a prefix has no namespace. */
  private follow(path: string): XNode {
    let node = this.root;
    for (const [, step, position = "1"] of path.matchAll(/\/([^/[]+)(?:\[(\d+)\])?/g)) {
      const key = `${node.index} ${step}`;
      const named =
        this.steps.get(key) ??
        node.elements().filter(({ name }) => step === "*" || (name.lexical === step && !name.prefix === !name.uri));
      this.steps.set(key, named);
      const next = named.at(Number(position) - 1);
      if (!next) break;
      node = next;
    }
    return node === this.root ? node.elements()[0] : node;
  }
}
