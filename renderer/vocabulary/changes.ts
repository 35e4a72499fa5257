import { html } from "lit";
import type { VocabularyChange } from "../../main/authoring/vocabulary/protocol.js";
import type { Session } from "../state/session.js";
import { showDialog } from "../widgets/dialog.js";
import { textButton } from "../widgets/parts.js";

/** The id of the list of types that a parameter can have. */
export const CLASS_LIST = "vocabulary-classes";

export function localeName(locale: string): string {
  try {
    return (
      new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" }).of(locale.replaceAll("_", "-")) ??
      locale
    );
  } catch {
    return locale;
  }
}

/** Makes a change as one undo step. A refusal is given back, to be shown where the change was typed. */
export async function applyChange(
  { gestures, host, rules }: Session,
  change: VocabularyChange,
): Promise<string | undefined> {
  const main = rules.main?.file;
  let refusal: string | undefined;
  if (!main) return "There are no rules open.";
  await gestures.propose(async () => {
    const result = await host.changeVocabulary(main, change);
    refusal = "refused" in result ? result.refused : undefined;
    return "refused" in result ? { edits: [] } : result;
  });
  return refusal;
}

/** Asks for a new parameter, and gives its name once it is added. */
export function addParameter(session: Session): Promise<string | undefined> {
  return showDialog<string>("Add Parameter", (finish) => {
    const submit = async (event: SubmitEvent): Promise<void> => {
      event.preventDefault();
      const form = event.target as HTMLFormElement;
      const [name, type, wording] = [...form.querySelectorAll("input")].map(({ value }) => value.trim());
      const refusal = await applyChange(session, { kind: "parameter", parameter: { name, type, wording } });
      if (refusal) form.querySelector(".refusal")?.replaceChildren(refusal);
      else finish(name);
    };
    return html`<p>A parameter is a named part of the message: its root, or a child of the root.</p>
      <form @submit=${submit}>
        <label>Name in the message<input type="text" spellcheck="false" required /></label>
        <label>Type<input type="text" spellcheck="false" required list=${CLASS_LIST} /></label>
        <label
          >Wording in sentences<input type="text" spellcheck="false" placeholder="Made from the name if left empty"
        /></label>
        <p class="refusal error" role="alert"></p>
        <footer>
          ${textButton({ label: "Cancel", run: () => finish() })}
          <button class="button primary">Add</button>
        </footer>
      </form>`;
  });
}
