/** Flattens a complex type's groups, choices and references into the nodes that it can hold. */
import { XML_NAMESPACE } from "../../engine/tree/names.js";
import type { XNode } from "../../engine/tree/node.js";
import type { Binding } from "./model.js";
import { keyOf } from "./xsd-names.js";
import { isSet, partsOf, type Schemas, tagOf } from "./xsd-schemas.js";

export interface Slot {
  readonly binding: Binding;
  /** Where it is used, and where it is declared. They differ for a reference. */
  readonly use: XNode;
  readonly declaration: XNode;
  readonly least: number;
  readonly most: number;
}

export interface Content {
  /** By `slotKey`, in order. One that is prohibited has a `most` of 0. */
  readonly slots: ReadonlyMap<string, Slot>;
  readonly anyElement?: boolean;
  readonly anyAttribute?: boolean;
}

export const slotKey = (binding: Binding): string => `${binding.node}${keyOf(binding)}`;

const NOTHING: Content = { slots: new Map() };

const only = (slot: Slot): Content => ({ slots: new Map([[slotKey(slot.binding), slot]]) });

function combine(parts: readonly Content[], isChoice: boolean): Content {
  const slots = new Map<string, Slot>();
  for (const part of parts) {
    for (const [key, slot] of part.slots) {
      const earlier = slots.get(key);
      const least = isChoice
        ? Math.min(...parts.map((each) => each.slots.get(key)?.least ?? 0))
        : slot.least + (earlier?.least ?? 0);
      const most = isChoice ? Math.max(slot.most, earlier?.most ?? 0) : slot.most + (earlier?.most ?? 0);
      slots.set(key, { ...(earlier ?? slot), least, most });
    }
  }
  return {
    slots,
    anyElement: parts.some(({ anyElement }) => anyElement),
    anyAttribute: parts.some(({ anyAttribute }) => anyAttribute),
  };
}

export class Contents {
  private readonly groups = new Map<XNode, Content | undefined>();
  private readonly substitutes = new Map<XNode, XNode[]>();
  private readonly heads = new Map<XNode, XNode>();

  constructor(private readonly schemas: Schemas) {
    for (const { node } of schemas.all("element")) {
      const reference = node.attributeNode("substitutionGroup");
      if (!reference) continue;
      for (const written of reference.stringValue.match(/\S+/g) ?? []) {
        const name = schemas.expand(reference, written);
        const head = name && schemas.find("element", reference, name)?.node;
        if (!head) continue;
        if (this.standInsFor(node).has(head)) {
          schemas.report(reference, "This element would be a substitute for itself. Name another group.");
          continue;
        }
        this.heads.set(node, head);
        this.substitutes.set(head, [...(this.substitutes.get(head) ?? []), node]);
      }
    }
  }

  /** The element whose substitution group this one is in. */
  headOf(element: XNode): XNode | undefined {
    return this.heads.get(element);
  }

  /** What stands directly in a type, a derivation or a group. */
  inside(node: XNode): Content {
    return combine(
      partsOf(node).map((part) => this.of(part)),
      tagOf(node) === "choice",
    );
  }

  private standInsFor(element: XNode): Set<XNode> {
    const found = new Set([element]);
    for (const each of found) for (const substitute of this.substitutes.get(each) ?? []) found.add(substitute);
    return found;
  }

  private of(part: XNode): Content {
    switch (tagOf(part)) {
      case "sequence":
      case "all":
      case "choice":
        return this.repeated(part, this.inside(part));
      case "element":
        return this.repeated(part, this.element(part));
      case "group":
        return this.repeated(part, this.group(part, "group"));
      case "attributeGroup":
        return this.group(part, "attributeGroup");
      case "attribute":
        return this.attribute(part);
      case "any":
      case "openContent":
        return { ...NOTHING, anyElement: true };
      case "anyAttribute":
        return { ...NOTHING, anyAttribute: true };
      default:
        return NOTHING;
    }
  }

  private occurs(particle: XNode, name: "minOccurs" | "maxOccurs"): number {
    const attribute = particle.attributeNode(name);
    const written = attribute?.stringValue.trim() ?? "";
    if (/^\+?\d+$/.test(written)) return Number(written);
    if (name === "maxOccurs" && written === "unbounded") return Infinity;
    const allowed = name === "maxOccurs" ? 'a whole number or "unbounded"' : "a whole number";
    if (attribute) this.schemas.report(attribute, `${name} cannot be "${written}". Write ${allowed}.`);
    return 1;
  }

  private repeated(particle: XNode, content: Content): Content {
    const [least, most] = [this.occurs(particle, "minOccurs"), this.occurs(particle, "maxOccurs")];
    if (most === 0) return NOTHING;
    if (least > most)
      this.schemas.report(particle, `minOccurs is ${least}, but maxOccurs is ${most}. Raise maxOccurs.`);
    const slots = new Map<string, Slot>();
    for (const [key, slot] of content.slots)
      slots.set(key, { ...slot, least: slot.least * least, most: slot.most * most });
    return { ...content, slots };
  }

  private element(use: XNode): Content {
    const reference = use.attributeNode("ref");
    const declared = reference ? this.schemas.find("element", reference)?.node : use;
    const choices = [...(declared ? this.standInsFor(declared) : [])]
      .filter((declaration) => !isSet(declaration, "abstract"))
      .map((declaration) => {
        const binding = { node: "element", ...this.schemas.nameOf(declaration) } as const;
        return only({ binding, use: declaration === declared ? use : declaration, declaration, least: 1, most: 1 });
      });
    return combine(choices, true);
  }

  private attribute(use: XNode): Content {
    const { schemas } = this;
    const reference = use.attributeNode("ref");
    const name = reference ? schemas.expand(reference) : schemas.nameOf(use);
    if (!name) return NOTHING;
    const declaration =
      reference && name.uri !== XML_NAMESPACE ? schemas.find("attribute", reference, name)?.node : use;
    if (!declaration) return NOTHING;
    const how = use.attribute("use")?.trim() ?? "optional";
    if (!/^(?:optional|required|prohibited)$/.test(how)) {
      schemas.report(use, `use cannot be "${how}". Write "optional", "required" or "prohibited".`);
    }
    const binding = { node: "attribute", ...(declaration === use ? name : schemas.nameOf(declaration)) } as const;
    return only({ binding, use, declaration, least: Number(how === "required"), most: Number(how !== "prohibited") });
  }

  private group(use: XNode, space: "group" | "attributeGroup"): Content {
    const reference = use.attributeNode("ref");
    if (!reference) this.schemas.report(use, `This <${use.name.lexical}> names no group. Give it a "ref" attribute.`);
    const group = reference && this.schemas.find(space, reference)?.node;
    if (!group) return NOTHING;
    if (!this.groups.has(group)) {
      this.groups.set(group, undefined);
      this.groups.set(group, this.inside(group));
    }
    const content = this.groups.get(group);
    if (!content) this.schemas.report(use, "This group contains itself. Put the reference inside an element.");
    return content ?? NOTHING;
  }
}
