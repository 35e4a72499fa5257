import type { Reuse } from "../../main/authoring/outline.js";
import type { OutlineAttribute, OutlineNode, Span } from "../../main/authoring/protocol.js";

/** Puts back the children of the root element that the engine left out of an outline. */
export function patched(old: readonly OutlineNode[], nodes: readonly OutlineNode[], reuse: Reuse): OutlineNode[] {
  const { before, after, offset, lines } = reuse;
  const span = ({ from, to }: Span): Span => ({ from: from + offset, to: to + offset });
  const attribute = ({ name, value, from, to, valueSpan }: OutlineAttribute): OutlineAttribute => ({
    name,
    value,
    from: from + offset,
    to: to + offset,
    valueSpan: span(valueSpan),
  });
  const moved = (node: OutlineNode): OutlineNode => {
    const [from, to] = [node.from + offset, node.to + offset];
    if (node.kind !== "element") return { ...node, from, to };
    return {
      kind: "element",
      name: node.name,
      role: node.role,
      from,
      to,
      line: node.line + lines,
      tagEnd: node.tagEnd + offset,
      contentEnd: node.contentEnd === undefined ? undefined : node.contentEnd + offset,
      attributes: node.attributes.map(attribute),
      children: node.children.map(moved),
    };
  };
  const others = old.find((node) => node.kind === "element")?.children ?? [];
  return nodes.map((node) =>
    node.kind === "element"
      ? {
          ...node,
          children: [...others.slice(0, before), ...node.children, ...others.slice(others.length - after).map(moved)],
        }
      : node,
  );
}
