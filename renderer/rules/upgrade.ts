import type { Session } from "../state/session.js";

/** Rewrites Schematron 1.5 or 1.6 rules as ISO Schematron. */
export async function upgrade({ gestures, notices, rules }: Session): Promise<void> {
  const done = await gestures.perform(() => rules.main && { kind: "upgrade", file: rules.main.file });
  if (done) notices.show("info", "Upgraded to ISO Schematron. Undo takes it back.");
}
