/** Opens a SOAP 1.1 envelope. */
import { refuse } from "../../engine/problem.js";
import type { XNode } from "../../engine/tree/node.js";
import { SERVICE, SOAP } from "./names.js";

const NEXT = "http://schemas.xmlsoap.org/soap/actor/next";

export const isRequest = ({ name }: XNode): boolean => name.uri === SERVICE && name.local === "Decide";

function isBinding(entry: XNode): boolean {
  const isOurs = (entry.attribute("actor", SOAP) ?? NEXT) === NEXT;
  return isOurs && ["1", "true"].includes(entry.attribute("mustUnderstand", SOAP)?.trim() ?? "");
}

/** The `Decide` element in the body. Throws a `ProblemError`, whose code decides that of the fault. */
export function requestIn(envelope: XNode): XNode {
  const { name, place } = envelope;
  if (name.local !== "Envelope") refuse(place, "bad-envelope", `Expected a SOAP Envelope, but found ${name.lexical}.`);
  if (name.uri !== SOAP) refuse(place, "version-mismatch", `Only SOAP 1.1 is spoken here. Its namespace is ${SOAP}.`);
  const parts = (local: string): XNode[] =>
    envelope.elements().filter((part) => part.name.uri === SOAP && part.name.local === local);
  const binding = parts("Header")
    .flatMap((header) => header.elements())
    .find(isBinding);
  if (binding) refuse(binding.place, "must-understand", `The header ${binding.name.lexical} is not understood.`);
  const bodies = parts("Body");
  if (bodies.length !== 1) refuse(place, "bad-envelope", "The envelope must have one Body.");
  const entries = bodies[0].elements();
  if (entries.length !== 1 || !isRequest(entries[0])) {
    const text = `The Body must hold one element, Decide, in the namespace ${SERVICE}.`;
    refuse((entries.at(-1) ?? bodies[0]).place, "unknown-operation", text);
  }
  return entries[0];
}
