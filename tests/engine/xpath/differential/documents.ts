/** Random documents, each as our tree and as a DOM that is built without our parser. */
import fc from "fast-check";
import { parseXml } from "../../../../main/engine/tree/parse-xml.js";

const NODE_TYPES = { element: 1, attribute: 2, text: 3, comment: 8, document: 9 };

/** As much of the DOM as the other processors use. `order` is the node's place in document order. */
export class DomNode {
  childNodes = [];
  attributes = Object.assign([], { item: (at) => this.attributes[at] });
  parentNode = null;
  previousSibling = null;
  nextSibling = null;
  firstChild = null;
  lastChild = null;
  namespaceURI = null;
  prefix = null;

  constructor(kind, name, value, all) {
    const ownerDocument = all[0] ?? null;
    Object.assign(this, { nodeType: NODE_TYPES[kind], ownerDocument, order: all.push(this) - 1 });
    Object.assign(this, { nodeName: name ?? `#${kind}`, localName: name, name, value, nodeValue: value, data: value });
  }

  append(child) {
    Object.assign(child, { parentNode: this, previousSibling: this.lastChild });
    if (this.lastChild) this.lastChild.nextSibling = child;
    this.firstChild ??= child;
    this.childNodes.push((this.lastChild = child));
  }

  getAttribute(name) {
    return this.attributes.find((attribute) => attribute.name === name)?.value ?? null;
  }

  compareDocumentPosition(other) {
    return other.order < this.order ? 2 : 4;
  }
}

function build(model, all) {
  if (!model.name) {
    const xml = model.kind === "text" ? model.value : `<!--${model.value}-->`;
    return { xml, dom: new DomNode(model.kind, null, model.value, all) };
  }
  const dom = new DomNode("element", model.name, null, all);
  let xml = `<${model.name}`;
  for (const [name, value] of Object.entries(model.attributes)) {
    dom.attributes.push(Object.assign(new DomNode("attribute", name, value, all), { ownerElement: dom }));
    xml += ` ${name}="${String(value)}"`;
  }
  xml += ">";
  for (const inner of model.children) {
    if (inner.kind === "text" && dom.lastChild?.nodeType === NODE_TYPES.text) continue;
    const child = build(inner, all);
    dom.append(child.dom);
    xml += child.xml;
  }
  return { xml: `${xml}</${model.name}>`, dom };
}

function elements(values, depth) {
  const value = fc.constantFrom(...values);
  const leaf = fc.record({ kind: fc.constantFrom("text", "text", "comment"), value });
  const child = depth === 0 ? leaf : fc.oneof(leaf, { arbitrary: elements(values, depth - 1), weight: 3 });
  return fc.record({
    name: fc.constantFrom("a", "b", "c"),
    attributes: fc.record({ x: value, y: value }, { requiredKeys: [] }),
    children: fc.array(child, { minLength: depth > 1 ? 2 : 0, maxLength: depth === 0 ? 1 : 3 }),
  });
}

/** A document whose texts and attributes have these values, and one of its elements as the context. */
export const contexts = (values) =>
  fc.tuple(elements(values, 3), fc.nat()).map(([model, choice]) => {
    const all = [];
    const document = new DomNode("document", null, null, all);
    const { xml, dom } = build(model, all);
    document.append((document.documentElement = dom));
    const candidates = all.filter(({ nodeType }) => nodeType === NODE_TYPES.element);
    const context = candidates[choice % candidates.length];
    const item = parseXml(xml, "random.xml").tree.node(context.order);
    return { dom: context, item, [fc.toStringMethod]: () => `${xml} at node ${context.order}` };
  });
