/** Attributes in a namespace, which are how the rules store their template and its fields. */
import type { GestureResult } from "../../main/authoring/protocol.js";
import type { Name } from "../../main/engine/tree/names.js";
import { ANNOTATIONS, namespaceOf } from "../state/sentences.js";
import type { Session } from "../state/session.js";
import type { Item } from "../state/tree.js";

export const TEMPLATE: Name = { uri: ANNOTATIONS, prefix: "rw", local: "template" };

export const fieldName = (local: string): Name => ({ uri: "urn:rulewright:fields", prefix: "field", local });

export const foreignAttribute = (element: Item | undefined, { uri, local }: Name): Item | undefined =>
  element?.attributes.find((each) => each.name.endsWith(`:${local}`) && namespaceOf(each) === uri);

/** An empty text removes the attribute. */
export const planForeign =
  ({ host, buffers, rules }: Session, element: Item, name: Name, text: string) =>
  async (): Promise<GestureResult> => {
    const from = buffers.exactly(element);
    if (from === null) return { refused: "That item is no longer in the text." };
    return host.setForeign(rules.tree.main, { file: element.file, from }, name, text || null);
  };
