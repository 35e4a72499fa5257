import { html, nothing } from "lit";
import { nameOf } from "../state/names.js";
import type { Session } from "../state/session.js";
import { newRulesWith, templateOptions } from "../templates/choice.js";
import { showDialog } from "../widgets/dialog.js";
import { picker, textButton } from "../widgets/parts.js";

/** Asks for a name until a rule file can be created under it. */
export async function newRuleFile(session: Session): Promise<void> {
  const { folder } = session;
  const templates = templateOptions(session);
  let template = "";
  const { target } = folder;
  await showDialog<true>(`New rule file in ${nameOf(target) || target}`, (finish) => {
    const submit = async (event: SubmitEvent): Promise<void> => {
      event.preventDefault();
      const form = event.currentTarget as HTMLFormElement;
      const refusal = await folder.createRules(
        target,
        form.querySelector("input")?.value ?? "",
        newRulesWith(template),
      );
      if (refusal === undefined) finish(true);
      else form.querySelector("[role=alert]")?.replaceChildren(refusal);
    };
    return html`<form @submit=${submit}>
      <label>File name<input type="text" spellcheck="false" placeholder="delivery-terms.sch" /></label>
      ${templates.length > 1 ? html`<label>Template${picker("Template", templates, "", (name) => (template = name))}</label>` : nothing}
      <p class="refusal error" role="alert"></p>
      <footer>
        ${textButton({ label: "Cancel", run: () => finish() })}
        <button class="button primary">Create</button>
      </footer>
    </form>`;
  });
}
