import { isJson } from "../engine/tree/message.js";
import { Written, openTests } from "./formats/own-shape.js";

/** Tells whether a tests file has a case about a message, as it stands, for an id that `isAbout` accepts. */
export function keptIn(
  existing: string | undefined,
  file: string,
  isAbout: (id: string) => boolean,
): (message: string) => boolean {
  if (!existing?.trim()) return () => false;
  const { array, templates } = openTests(file, existing);
  const keyOf = (data: Written): string => data.string?.trim() ?? data.text.replace(/("(?:[^"\\]|\\.)*")|\s+/g, "$1");
  const kept = new Set(
    array.parts.flatMap((item) => {
      const isChanged = ["set", "add", "remove"].some((key) => item.get(key));
      const data = item.get("data") ?? templates.get(item.get("template")?.string ?? "");
      return data && !isChanged && isAbout(item.get("rule")?.string ?? "") ? keyOf(data) : [];
    }),
  );
  return (message) => kept.has(isJson(message) ? keyOf(Written.read(file, message)) : message.trim());
}
