import { html, render, type TemplateResult } from "lit";
import type { Question } from "../state/session.js";
import { textButton } from "./parts.js";

/** Shows a modal dialog until its content calls `finish`. Escape finishes it with nothing. */
export function showDialog<T>(
  title: string,
  content: (finish: (answer?: T) => void) => TemplateResult,
): Promise<T | undefined> {
  return new Promise((resolve) => {
    const dialog = document.createElement("dialog");
    const finish = (answer?: T): void => {
      dialog.close();
      dialog.remove();
      resolve(answer);
    };
    dialog.ariaLabel = title;
    dialog.addEventListener("close", () => finish());
    render(
      html`<h2>${title}</h2>
        ${content(finish)}`,
      dialog,
    );
    document.body.append(dialog);
    dialog.showModal();
  });
}

export function ask<T extends string>({ title, text, answers, risky = false }: Question<T>): Promise<T | undefined> {
  const [first, ...others] = answers;
  return showDialog<T>(
    title,
    (finish) =>
      html`<p>${text}</p>
        <footer>
          ${others.map((label) => textButton({ label, run: () => finish(label) }, "apart"))}
          <button class="button" ?autofocus=${risky} @click=${() => finish()}>Cancel</button>
          <button class="button ${risky ? "danger" : "primary"}" ?autofocus=${!risky} @click=${() => finish(first)}>
            ${first}
          </button>
        </footer>`,
  );
}

/** Asks for a line of text for each label. The first must not be empty. */
export function askTexts(title: string, ...labels: string[]): Promise<string[] | undefined> {
  return showDialog<string[]>(title, (finish) => {
    const submit = (event: SubmitEvent): void => {
      event.preventDefault();
      finish([...(event.target as HTMLElement).querySelectorAll("input")].map((input) => input.value));
    };
    return html`<form @submit=${submit}>
      ${labels.map(
        (label, index) =>
          html`<label>${label}<input type="text" spellcheck="false" ?required=${index === 0} /></label>`,
      )}
      <footer>
        ${textButton({ label: "Cancel", run: () => finish() })}
        <button class="button primary">Add</button>
      </footer>
    </form>`;
  });
}
