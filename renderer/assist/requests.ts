/** Turns a cursor in an editor or a field into a question for the engine. */
import type { AssistRequest } from "../../main/authoring/assist/protocol.js";
import type { NodeRef } from "../../main/authoring/protocol.js";
import type { Anchor, Buffer } from "../state/buffers.js";
import type { Session } from "../state/session.js";
import type { Field } from "../widgets/field.js";

/** `shift` is what to add to the answer's offsets. There is no question where there is nothing to help with. */
export type Asker = (offset: number) => { readonly request: AssistRequest; readonly shift: number } | undefined;

export function refOf({ buffers }: Session, anchor: Anchor | undefined): NodeRef | undefined {
  const from = anchor ? buffers.near(anchor) : null;
  return anchor && from !== null ? { file: anchor.file, from } : undefined;
}

function requestFor(session: Session, cursor: AssistRequest["cursor"]): AssistRequest {
  const { buffers, rules, input } = session;
  buffers.sync();
  const messages = new Set([...(input.message ? [input.message] : []), ...buffers.all("message")]);
  return { rules: rules.main?.file, messages: [...messages].map(({ file }) => file), cursor };
}

export const inEditor =
  (session: Session, buffer: Buffer): Asker =>
  (from) => ({ request: requestFor(session, { file: buffer.file, from }), shift: 0 });

/** Where the expression around an offset of a sentence starts: after a single brace that is still open. */
function openBrace(sentence: string, offset: number): number | undefined {
  const last = [...sentence.slice(0, offset).matchAll(/\{\{|\{[^{}]*\}?/g)].at(-1);
  return last && last[0] !== "{{" && !last[0].endsWith("}") ? last.index + 1 : undefined;
}

export const inField =
  (session: Session, field: Field): Asker =>
  (offset) => {
    const text = field.view.state.doc.toString();
    const shift = field.language === "sentence" ? openBrace(text, offset) : 0;
    if (shift === undefined) return undefined;
    const { element = session.item, attribute, node } = field.subject;
    const place = { item: refOf(session, element), attribute, node: refOf(session, node) };
    return { request: requestFor(session, { expression: text.slice(shift), offset: offset - shift, ...place }), shift };
  };
