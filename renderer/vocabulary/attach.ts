/** Attaches a model to the rules in front, and says what a new model has done to them. */
import type { Overview } from "../../main/authoring/vocabulary/protocol.js";
import { counted, folderOf, isUntitled, nameOf } from "../state/names.js";
import type { Notice } from "../state/notices.js";
import type { Session } from "../state/session.js";
import type { Action } from "../widgets/parts.js";

const MOST_NAMED = 3;

function listed(names: readonly string[]): string {
  const rest = names.length - MOST_NAMED;
  return (
    names
      .slice(0, MOST_NAMED)
      .map((name) => `“${name}”`)
      .join(", ") + (rest > 0 ? ` and ${rest} more` : "")
  );
}

function harmOf({ brokenRules, lostLabels }: Overview): string[] {
  const rules = brokenRules.map(({ name }) => name);
  const labels = lostLabels.map(({ text }) => text);
  return [
    ...(rules.length > 0 ? [`${counted(rules.length, "rule")} cannot be read with it: ${listed(rules)}.`] : []),
    ...(labels.length > 0 ? [`It has no element for ${counted(labels.length, "label")}: ${listed(labels)}.`] : []),
  ];
}

/** Each report outdates those before it. */
const reports = new WeakSet<Notice>();

export async function reportImport({ host, notices }: Session, rules: string, news: string): Promise<void> {
  const overview = await host.vocabulary(rules, null);
  const harm = overview ? harmOf(overview) : [];
  for (const notice of notices.all) if (reports.has(notice)) notices.dismiss(notice);
  notices.show(harm.length > 0 ? "error" : "info", [news, ...harm].join(" "));
  reports.add(notices.all[notices.all.length - 1]);
}

async function attach(session: Session, model: string): Promise<boolean> {
  const rules = session.rules.main?.file;
  if (!rules || !(await session.gestures.propose(() => session.host.attachModel(rules, model)))) return false;
  await reportImport(session, rules, `Attached ${nameOf(model)}.`);
  return true;
}

/** Asks for the file, and tells whether it was attached. */
export async function attachModel(session: Session): Promise<boolean> {
  const { main } = session.rules;
  if (!main) return false;
  // The rules name their model by where it lies from them.
  if (isUntitled(main.file)) await session.saving.save([main]);
  const rules = session.rules.main?.file;
  if (!rules || isUntitled(rules)) return false;
  const [model] = await session.prompts.chooseFiles("model", folderOf(rules));
  return model !== undefined && attach(session, model);
}

export const attachModelAction = (session: Session): Action => ({
  label: "Attach Model…",
  enabled: session.rules.main !== undefined,
  run: () => attachModel(session),
});

/** Offered if the open message has a file, which the rules can name. */
export function useMessageActions(session: Session): Action[] {
  const message = session.input.message?.file;
  if (!message || isUntitled(message)) return [];
  return [{ label: `Use ${nameOf(message)} as a Sample`, run: () => attach(session, message) }];
}
