import { html } from "lit";
import type { Feature } from "../shell/feature.js";
import { nameOf } from "../state/names.js";
import type { Session } from "../state/session.js";
import type { Tree } from "../state/tree.js";
import { attachModelAction, reportImport } from "./attach.js";
import "./vocabulary-view.js";

/** Keeps a watch on the model of the rules in front, and reports what a change to its files has done to them. */
function followModel(session: Session): void {
  const known = new WeakMap<object, { readonly file: string; readonly edition: string }>();
  let seen: Tree | undefined;
  async function look(rules: Session["rules"], main: string): Promise<void> {
    const [before, now] = [known.get(rules), await session.host.watchModel(main)];
    if (!now || known.get(rules) !== before) return;
    known.set(rules, now);
    // An open sample changes with every keystroke in it.
    if (before?.file === now.file && before.edition !== now.edition && !session.buffers.get(now.file))
      await reportImport(session, main, `${nameOf(now.file)} has changed, and was read again.`);
  }
  session.changed.listen(() => {
    const { rules } = session;
    if (rules.tree === seen || !rules.main) return;
    seen = rules.tree;
    const hasVocabulary = seen.root?.children.some(({ name }) => name.endsWith(":vocabulary"));
    if (hasVocabulary) void look(rules, rules.main.file);
  });
}

export const vocabulary: Feature = {
  start: followModel,
  views: { Vocabulary: (session) => html`<rw-vocabulary-view class="fill" .session=${session}></rw-vocabulary-view>` },
  commands: (session) => ({ File: [{ id: "attach-model", ...attachModelAction(session) }] }),
};
