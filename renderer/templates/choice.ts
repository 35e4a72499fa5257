/** Choosing a document's template, and what is said when it cannot be used. */
import { html, nothing, type TemplateResult } from "lit";
import { NEW_RULES } from "../state/opening.js";
import type { Session } from "../state/session.js";
import { banner, type Option, picker } from "../widgets/parts.js";
import { planForeign, TEMPLATE } from "./foreign.js";
import { templateName, templateOf, templatesOf } from "./templates.js";

const MOST_PROBLEMS = 3;

export const templateOptions = (session: Session): Option[] => [
  ["", "Default"],
  ...(templatesOf(session) ?? []).map(({ name, title }): Option => [name, title]),
];

/** The text of a new rule file that has this template. */
export function newRulesWith(name: string): string {
  const { uri, prefix, local } = TEMPLATE;
  const value = name.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const attributes = ` xmlns:${prefix}="${uri}" ${prefix}:${local}="${value}"`;
  return name ? NEW_RULES.replace(/<schema [^>]*/, (tag) => tag + attributes) : NEW_RULES;
}

/** Nothing if there is no choice to make. */
export function templatePicker(session: Session): TemplateResult | typeof nothing {
  const { root } = session.rules.tree;
  const name = templateName(session);
  const options = templateOptions(session);
  if (!options.some(([each]) => each === name)) options.push([name, `${name} (not found)`]);
  if (!root || options.length === 1) return nothing;
  const choose = (chosen: string): unknown => session.gestures.propose(planForeign(session, root, TEMPLATE, chosen));
  return html`<div class="field">
    <span class="label" aria-hidden="true">Template</span>${picker("Template", options, name, choose)}
    <p class="help">A file in the folder schemas that customises these forms.</p>
  </div>`;
}

export function templateBanners(session: Session): TemplateResult[] {
  const name = templateName(session);
  const template = templateOf(session);
  if (!name || !templatesOf(session)) return [];
  if (!template) return [banner("warning", `The template schemas/${name} cannot be found. The default is used.`)];
  const { file, problems } = template;
  const show = async (from: number): Promise<void> => {
    await session.opening.openBeside(file, session.buffers.get(file)?.kind ?? "text");
    const buffer = session.buffers.get(file);
    if (buffer) session.showSource(buffer.at(Math.min(from, buffer.doc.length)));
  };
  return problems
    .slice(0, MOST_PROBLEMS)
    .map(({ line, text, from }) =>
      banner("warning", `${name}:${line}: ${text} The default is used.`, { label: "Show", run: () => show(from) }),
    );
}
