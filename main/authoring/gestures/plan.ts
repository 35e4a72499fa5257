import { ProblemError } from "../../engine/problem.js";
import { isJson, parseMessage } from "../../engine/tree/message.js";
import { Kind, type XNode } from "../../engine/tree/node.js";
import type { Gesture, GestureResult, NodeRef, OutlineAttribute } from "../protocol.js";
import { included } from "../rule-files.js";
import { hasTags, nodeNamedBy, writtenAttributes } from "../source.js";
import { addItem, setActive } from "./add.js";
import { renameAttribute, setAttribute } from "./attributes.js";
import { addNode, rename, setText, setTitle } from "./content.js";
import { decline, Edits, Refusal } from "./edits.js";
import { insertExpression } from "./expression.js";
import { setMessage } from "./message.js";
import { addRule, subjectAt } from "./new-rule.js";
import { deleteNode, duplicate, move } from "./rearrange.js";
import { redirectReferences } from "./references.js";
import { type CompiledFiles, rewrite } from "./rewrite.js";
import { upgrade } from "./upgrade.js";

/**
 * Works out a gesture's text edits, which always leave well-formed files well-formed, or refuses it with a reason.
 * `read` gives the text of any file, since a gesture can also be made on one that is not part of the rules.
 */
export function planGesture(gesture: Gesture, rules: CompiledFiles, read: (file: string) => string): GestureResult {
  try {
    return new Planner(rules, read).plan(gesture);
  } catch (error) {
    if (error instanceof Refusal) return { refused: error.message };
    if (!(error instanceof ProblemError)) throw error;
    const [{ line, text }] = error.problems;
    return { refused: `Mend line ${line} first. ${text}` };
  }
}

const STALE = "That item is no longer there. Select it again.";

class Planner {
  private readonly edits = new Edits();
  private readonly others = new Map<string, XNode>();

  constructor(
    private readonly rules: CompiledFiles,
    private readonly read: (file: string) => string,
  ) {}

  plan(gesture: Gesture): GestureResult {
    if (gesture.kind === "insert-expression") {
      const { file, at, expression } = gesture;
      return insertExpression({ file, text: this.xml(file), wellFormed: this.isWellFormed(file) }, at, expression);
    }
    this.gather(gesture);
    return this.edits.finish();
  }

  private gather(gesture: Exclude<Gesture, { kind: "insert-expression" }>): void {
    const { edits, rules } = this;
    switch (gesture.kind) {
      case "set-attribute":
        return this.setAttribute(this.element(gesture.element), gesture.name, gesture.value);
      case "rename": {
        const { node, attribute } = this.find(gesture.node);
        return attribute ? renameAttribute(edits, node, attribute, gesture.name) : rename(edits, node, gesture.name);
      }
      case "set-text": {
        const { node, attribute } = this.find(gesture.node);
        return attribute ? this.setAttribute(node, attribute.name, gesture.text) : setText(edits, node, gesture.text);
      }
      case "set-message":
        return setMessage(edits, this.element(gesture.element), gesture.text);
      case "set-title":
        return setTitle(edits, this.element(gesture.element), gesture.text);
      case "add":
        return addItem(
          edits,
          rules,
          gesture.role,
          this.element(gesture.parent),
          gesture.after && this.child(gesture.after),
        );
      case "add-node":
        return addNode(edits, this.element(gesture.parent), gesture.node, gesture.text);
      case "duplicate":
        return duplicate(edits, rules, this.child(gesture.node));
      case "delete": {
        const { node, attribute } = this.find(gesture.node);
        return attribute ? setAttribute(edits, node, attribute.name, null) : deleteNode(edits, rules, node);
      }
      case "move":
        return move(edits, rules, this.child(gesture.node), this.child(gesture.target), gesture.side);
      case "set-active": {
        const [phase, pattern] = [gesture.phase, gesture.pattern].map((ref) => included(rules, this.element(ref)));
        return setActive(edits, rules, phase, pattern, gesture.active);
      }
      case "rewrite":
        return rewrite(edits, rules, gesture.edits, gesture.prefixes);
      case "new-rule": {
        const { node, addend } = gesture;
        const message = parseMessage(this.read(node.file), node.file);
        const subjects = { node: subjectAt(message, node.from), addend: addend && subjectAt(message, addend.from) };
        return addRule(edits, rules, { ...gesture, ...subjects });
      }
      case "upgrade": {
        const { file } = gesture;
        const root = this.root(file);
        return upgrade(edits, this.others.has(file) ? { files: [{ file, root }], inclusions: [] } : rules);
      }
    }
  }

  private setAttribute(element: XNode, name: string, value: string | null): void {
    setAttribute(this.edits, element, name, value);
    if (name === "id" && value !== null) redirectReferences(this.edits, this.rules, element, value);
  }

  private xml(file: string): string {
    const text = this.read(file);
    return isJson(text) ? decline("A JSON message is edited as text.") : text;
  }

  private root(file: string): XNode {
    let root = this.rules.files.find((part) => part.file === file)?.root ?? this.others.get(file);
    if (!root) this.others.set(file, (root = parseMessage(this.xml(file), file)));
    return root;
  }

  private isWellFormed(file: string): boolean {
    try {
      this.root(file);
      return true;
    } catch (error) {
      if (error instanceof ProblemError) return false;
      throw error;
    }
  }

  /** For an attribute, `node` is its element. */
  private find({ file, from }: NodeRef): { node: XNode; attribute?: OutlineAttribute } {
    const found = nodeNamedBy(this.root(file), from);
    const node = found.kind === Kind.Attribute ? (found.parent ?? found) : found;
    if (node.kind === Kind.Document) decline(STALE);
    if (node.kind === Kind.Element && !hasTags(node)) decline("This comes from an entity. Edit it in the XML view.");
    if (node.from === from) return { node };
    const attribute = node.kind === Kind.Element && writtenAttributes(node).find((written) => written.from === from);
    return attribute ? { node, attribute } : decline(STALE);
  }

  private child(ref: NodeRef): XNode {
    const { node, attribute } = this.find(ref);
    return attribute ? decline("That cannot be done with an attribute.") : node;
  }

  private element(ref: NodeRef): XNode {
    const node = this.child(ref);
    return node.kind === Kind.Element ? node : decline("That can only be done with an element.");
  }
}
