/** Which XSD goes with which rules. */
import type { Findings } from "../state/findings.js";
import { folderOf, isUntitled } from "../state/names.js";
import type { Session } from "../state/session.js";
import type { Action } from "../widgets/parts.js";

/** With this ending, it outlasts a reset of the layout. */
const keyFor = (rules: string): string => `xsd.${rules}.memory`;

function use(session: Session, xsd: string | undefined): void {
  const { findings, preferences } = session;
  const rules = session.rules.main?.file;
  const isNew = findings.xsd !== xsd;
  findings.xsd = xsd;
  if (rules && !isUntitled(rules) && preferences.get(keyFor(rules)) !== xsd) {
    const { [keyFor(rules)]: _, ...others } = preferences.settings.layout;
    preferences.update({ layout: xsd === undefined ? others : { ...others, [keyFor(rules)]: xsd } });
  }
  if (isNew) void session.refresh();
}

/** Gives rules their XSD when they first come to the front, and keeps it when they are saved under another name. */
export function rememberChoices(session: Session): void {
  const names = new WeakMap<Findings, string>();
  session.changed.listen(() => {
    const { findings, preferences } = session;
    const rules = session.rules.main?.file;
    if (!rules || names.get(findings) === rules) return;
    names.set(findings, rules);
    const stored = preferences.get(keyFor(rules));
    use(session, findings.xsd ?? (typeof stored === "string" ? stored : undefined));
  });
}

async function choose(session: Session): Promise<void> {
  const { prompts, startup, findings, rules } = session;
  const near = findings.xsd ?? rules.main?.file;
  const folder = near && !isUntitled(near) ? folderOf(near) : startup.folder;
  const [file] = await prompts.chooseFiles("xsd", folder);
  if (file) use(session, file);
}

export const chooseXsdAction = (session: Session): Action => ({
  label: "Choose XSD…",
  icon: "type-hierarchy-sub",
  enabled: session.rules.main !== undefined,
  run: () => choose(session),
});

export const removeXsdAction = (session: Session): Action => ({
  label: "Remove XSD",
  icon: "close",
  enabled: session.findings.xsd !== undefined,
  run: () => use(session, undefined),
});
