/** The ways into "New rule from this node". */
import type { Session } from "../state/session.js";
import type { Item } from "../state/tree.js";
import { showDialog } from "../widgets/dialog.js";
import type { Entry } from "../widgets/menu.js";
import type { Action } from "../widgets/parts.js";
import { isDeclaration } from "./likes.js";
import { type Form, FORMS, ruleForm } from "./rule-form.js";

const LABEL = "New Rule from This Node";

function selectedNode({ input: { tree }, selected }: Session): Item | undefined {
  const lineage = tree.lineage(tree.around(selected.message?.at));
  return lineage.find((item) => item.isElement || (item.node.kind === "attribute" && !isDeclaration(item)));
}

async function newRule(session: Session, form: Form): Promise<void> {
  const { input, notices } = session;
  await input.refresh();
  const item = selectedNode(session);
  if (input.broken) notices.show("info", `Mend line ${input.broken.line} of the message first.`);
  else if (!item) notices.show("info", "First select an element or an attribute in Input.");
  else await showDialog("New rule from this node", (finish) => ruleForm(session, item, form, finish));
}

const isPossible = ({ rules, input }: Session): boolean => !!rules.main && !!input.filled;

export const newRuleAction = (session: Session): Action => ({
  label: LABEL,
  icon: "wand",
  enabled: isPossible(session),
  run: () => newRule(session, "required"),
});

export const newRuleEntries = (session: Session): Entry[] => [
  {
    label: LABEL,
    items: isPossible(session) ? FORMS.map(([form, label]) => ({ label, run: () => newRule(session, form) })) : [],
  },
];
