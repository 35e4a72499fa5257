import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { live } from "lit/directives/live.js";
import type { Severity } from "../../main/authoring/protocol.js";
import { nameOf } from "../state/names.js";
import type { AnchoredProblem } from "../state/rules.js";
import type { Session } from "../state/session.js";
import { xpathTokens } from "./xpath-tokens.js";

export type Content = TemplateResult | string | typeof nothing;

/** Something that the user can do from a button, a menu or the keyboard. */
export interface Action {
  readonly label: string;
  readonly icon?: string;
  /** In CodeMirror's notation. */
  readonly key?: string;
  readonly enabled?: boolean;
  readonly checked?: boolean;
  readonly run: (event?: Event) => unknown;
}

export const icon = (name: string, tone = ""): TemplateResult =>
  html`<span class="codicon codicon-${name} ${tone}" aria-hidden="true"></span>`;

const SEVERITY_ICONS = { fatal: "circle-slash", error: "error", warning: "warning", info: "info" } as const;

export const severityIcon = (severity: Severity): TemplateResult => icon(SEVERITY_ICONS[severity], severity);

export const iconButton = ({ label, icon: name = "", enabled = true, run }: Action): TemplateResult =>
  html`<button type="button" class="tool" aria-label=${label} title=${label} ?disabled=${!enabled} @click=${run}>
    ${icon(name)}
  </button>`;

export const textButton = ({ label, icon: name, enabled = true, run }: Action, style = ""): TemplateResult =>
  html`<button type="button" class="button ${style}" ?disabled=${!enabled} @click=${run}>
    ${name ? icon(name) : nothing}${label}
  </button>`;

export const valueOf = (event: Event): string => (event.target as HTMLInputElement | HTMLSelectElement).value;

export const searchBox = (label: string, value: string, change: (value: string) => void): TemplateResult =>
  html`<label class="search">
    ${icon("search")}
    <input
      type="search"
      spellcheck="false"
      aria-label=${label}
      placeholder=${label}
      .value=${value}
      @input=${(event: Event) => change(valueOf(event))}
    />
  </label>`;

export type Option = readonly [value: string, label: string];

export function picker(
  label: string,
  options: readonly Option[],
  chosen: string,
  change: (value: string) => unknown,
): TemplateResult {
  return html`<select aria-label=${label} title=${label} @change=${(event: Event) => change(valueOf(event))}>
    ${options.map(([value, text]) => html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`)}
  </select>`;
}

/** A row of buttons of which one is pressed. */
export const segments = <T extends string>(
  label: string,
  choices: readonly T[],
  chosen: T,
  choose: (choice: T) => void,
): TemplateResult =>
  html`<div class="segments" role="group" aria-label=${label}>
    ${choices.map(
      (each) =>
        html`<button type="button" aria-pressed=${each === chosen} @click=${() => choose(each)}>${each}</button>`,
    )}
  </div>`;

/** Moves the focus among the buttons of a group with the arrow keys, and returns the button that got it. */
export function rove(event: KeyboardEvent): HTMLElement | undefined {
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll("button")];
  const at = buttons.findIndex((button) => button === event.target);
  const moves: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: (at + 1) % buttons.length, Home: 0, End: -1 };
  const next = event.key in moves ? buttons.at(moves[event.key]) : undefined;
  if (next) event.preventDefault();
  next?.focus();
  return next;
}

export const tabs = <T extends string>(
  panel: string,
  names: readonly T[],
  chosen: T,
  choose: (name: T) => void,
): TemplateResult =>
  html`<div class="tabs" role="tablist" aria-label="Views" @keydown=${(event: KeyboardEvent) => rove(event)?.click()}>
    ${names.map(
      (name) =>
        html`<button
          type="button"
          role="tab"
          id="${panel}-${name}"
          aria-controls="${panel}-view"
          aria-selected=${name === chosen}
          tabindex=${name === chosen ? 0 : -1}
          @click=${() => choose(name)}
        >
          ${name}
        </button>`,
    )}
  </div>`;

export const tabPanel = (panel: string, chosen: string, content: unknown): TemplateResult =>
  html`<div class="fill" role="tabpanel" id="${panel}-view" aria-labelledby="${panel}-${chosen}">${content}</div>`;

export const banner = (tone: "info" | "warning" | "error", text: string, ...actions: Action[]): TemplateResult =>
  html`<div class="banner ${tone}" role="status">
    ${severityIcon(tone)}<span>${text}</span>${actions.map((action) => textButton(action, "small"))}
  </div>`;

/** A line of the rules. Their file is named only if it is one of several, since a long name would crowd out the line. */
export const lineIn = ({ rules }: Session, file: string, line: number): string =>
  file === rules.main?.file && rules.tree.outlines.size < 2 ? `line ${line}` : `${nameOf(file)}:${line}`;

export const placeOf = ({ file, line, column }: AnchoredProblem): string => `${nameOf(file)}:${line}:${column}`;

/** Says that a view is behind a malformed text. */
export const staleBanner = (session: Session, problem: AnchoredProblem | undefined): Content =>
  problem
    ? banner("warning", `The text is malformed at ${placeOf(problem)}. This is its last good state.`, {
        label: "Show",
        run: () => session.showSource(problem),
      })
    : nothing;

export const emptyState = (symbol: TemplateResult, title: string, text: string, ...actions: Action[]): TemplateResult =>
  html`<div class="empty">
    ${symbol}<strong>${title}</strong>
    <p>${text}</p>
    ${actions.map((action) => textButton(action))}
  </div>`;

/** No row is wide enough for more characters than this, and a code list can have many thousands. */
const VISIBLE_LENGTH = 400;

export const clipped = (text: string): string =>
  text.length > VISIBLE_LENGTH ? `${text.slice(0, VISIBLE_LENGTH)}…` : text;

/** An expression, coloured. */
export function xpath(expression: string, whole = false): TemplateResult {
  const text = whole ? expression : clipped(expression);
  return html`<code>${guard([text], () => coloured(text))}</code>`;
}

function coloured(text: string): Content[] {
  let end = 0;
  const parts = xpathTokens(text).flatMap(({ from, to, type }) => {
    const gap = text.slice(end, from);
    end = to;
    return [gap, html`<span class="xp-${type}">${text.slice(from, to)}</span>`];
  });
  return [...parts, text.slice(end)];
}
