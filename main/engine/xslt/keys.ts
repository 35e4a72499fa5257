/** `xsl:key` and `key()`. */
import { Kind, XNode, inDocumentOrder } from "../tree/node.js";
import type { Tree } from "../tree/tree.js";
import { argumentRole, signatureOf } from "../xpath/compile/built-ins.js";
import { type Evaluator, Frame, Uses, many, sequenceCode, usesOf } from "../xpath/compile/code.js";
import { compileExpression } from "../xpath/compile/compile.js";
import { atomsOf, compatible, nativeOf, text1 } from "../xpath/compile/operands.js";
import type { Alternative } from "../xpath/compile/pattern.js";
import type { Callable } from "../xpath/compile/scope.js";
import type { Run } from "../xpath/context.js";
import { fail } from "../xpath/error.js";
import { nameKey } from "../xpath/namespaces.js";
import type { Atomic } from "../xpath/values/atomic.js";
import { isNotANumber } from "../xpath/values/compare.js";
import { EMPTY } from "../xpath/values/item.js";
import { INITIAL_STATE, toCode } from "./instruction.js";
import { compositeKey, equalityKey, isMatch } from "./matching.js";
import { Wanted } from "./output.js";
import { type Program, Site } from "./site.js";
import { parseName } from "./syntax.js";

export interface KeyDefinition {
  readonly match: XNode;
  /** The attribute, or else the element whose content gives the values. */
  readonly use: XNode;
  readonly isComposite: boolean;
}

type Index = ReadonlyMap<unknown, readonly XNode[]>;
/** An index that is being built is `null`. */
type Indexes = WeakMap<Tree, Index | null>;

/** All the definitions that have one name. */
export class Key {
  readonly definitions: KeyDefinition[] = [];
  private readonly parts: { pattern: readonly Alternative[]; use: Evaluator<readonly Atomic[]> }[] = [];
  private readonly indexes: Indexes = new WeakMap();
  private dependsOnRun = false;
  private comparesStrings = false;

  constructor(private readonly name: string) {}

  compile(program: Program): void {
    for (const { match, use } of this.definitions) {
      const site = new Site(program);
      const pattern = site.pattern(match);
      const values =
        use.kind === Kind.Attribute ? site.expression(use) : toCode(site.body(use.children()), Wanted.Atoms);
      const scope = site.scopeAt(match);
      const uses = values.uses | (pattern.length > 0 ? compileExpression(match.stringValue, scope).uses : Uses.Nothing);
      this.dependsOnRun ||= (uses & (Uses.Run | Uses.Effect)) !== 0;
      this.comparesStrings ||= scope.xpath1;
      this.parts.push({ pattern, use: atomsOf(values) });
    }
  }

  find(values: readonly Atomic[], tree: Tree, run: Run): readonly XNode[] {
    const index = this.indexOf(tree, run);
    const ids = this.idsOf(values);
    if (ids.length === 1) return index.get(ids[0]) ?? EMPTY;
    return inDocumentOrder(ids.flatMap((id) => index.get(id) ?? EMPTY));
  }

  private idsOf(values: readonly Atomic[]): unknown[] {
    if (this.definitions[0].isComposite) return [compositeKey(values)];
    if (this.comparesStrings) return values.map(text1);
    return values.filter((value) => !isNotANumber(value)).map(equalityKey);
  }

  private indexOf(tree: Tree, run: Run): Index {
    if (this.dependsOnRun && !run.memo.has(this)) run.memo.set(this, new WeakMap());
    const indexes = this.dependsOnRun ? (run.memo.get(this) as Indexes) : this.indexes;
    let index = indexes.get(tree);
    if (index === null) fail("XTDE0640", `The key "${this.name}" is defined through itself.`);
    if (index) return index;
    indexes.set(tree, null);
    try {
      indexes.set(tree, (index = this.build(tree, run)));
      return index;
    } catch (error) {
      indexes.delete(tree);
      throw error;
    }
  }

  private build(tree: Tree, run: Run): Index {
    const lists = new Map<unknown, XNode[]>();
    const frame = new Frame(run, undefined, [INITIAL_STATE]);
    for (const { pattern, use } of this.parts) {
      for (const alternative of pattern) {
        for (const candidate of alternative.candidates(tree, frame)) {
          const node = (frame.current = tree.node(candidate));
          for (const id of isMatch(alternative, node, frame) ? this.idsOf(use(node, frame)) : EMPTY) {
            if (!lists.get(id)?.push(node)) lists.set(id, [node]);
          }
        }
      }
    }
    const index: Map<unknown, readonly XNode[]> = lists;
    for (const [id, nodes] of lists) index.set(id, inDocumentOrder(nodes));
    return index;
  }
}

export function keyFunction(keys: ReadonlyMap<string, Key>, arity: number): Callable {
  const signature = signatureOf(["xs:string", "xs:anyAtomicType*", "node()"].slice(0, arity), "node()*");
  return {
    signature,
    compile(args, { namespaces, xpath1 }) {
      const [nameOf, valuesOf, topOf] = args.map((arg, at) => {
        const type = signature.parameters[at];
        return nativeOf(xpath1 ? compatible(arg, type) : arg, type, argumentRole("key", at, arity));
      });
      let last: { text: string; key: Key } | undefined;
      const keyNamed = (text: string): Key => {
        if (last?.text === text) return last.key;
        const name = parseName(text, namespaces);
        const key = name && keys.get(nameKey(name.uri, name.local));
        last = { text, key: key ?? fail("XTDE1260", `There is no key "${text}". Declare it with xsl:key.`) };
        return last.key;
      };
      const uses = usesOf(...args) | Uses.Run | Uses.Scope | (arity === 3 ? Uses.Nothing : Uses.Root);
      return sequenceCode(many("node"), uses, (item, frame) => {
        const key = keyNamed(nameOf(item, frame) as string);
        const top = arity === 3 ? topOf(item, frame) : item;
        if (!(top instanceof XNode) || top.root.kind !== Kind.Document) {
          fail("XTDE1270", "key() needs a node of a document: the context node, or its third argument.");
        }
        const { tree, index } = top;
        const nodes = key.find(valuesOf(item, frame) as Atomic[], tree, frame.run);
        return arity === 3 && index > 0
          ? nodes.filter((node) => node.index >= index && node.index < tree.afters[index])
          : nodes;
      });
    },
  };
}
