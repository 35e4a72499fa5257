/** Go to Definition, Find Uses, Rename and Format Document. */
import { html, type TemplateResult } from "lit";
import type { Mention, Mentions, SymbolRef } from "../../main/authoring/assist/protocol.js";
import { type Anchor, anchored } from "../state/buffers.js";
import { counted, nameOf } from "../state/names.js";
import type { Session } from "../state/session.js";
import { showDialog } from "../widgets/dialog.js";
import { Field } from "../widgets/field.js";
import { focusedPanel, focusPanel } from "../widgets/panel.js";
import { textButton } from "../widgets/parts.js";
import { refOf } from "./requests.js";

interface Found extends Extract<Mentions, { kind: unknown }> {
  readonly mentions: readonly (Mention & Anchor)[];
}

/** A longer list says how many it leaves out. */
const MOST_SHOWN = 500;

/** The cursor of the field that has the focus, or else the selection. */
function chosenPlace(session: Session): SymbolRef | undefined {
  const field = document.activeElement;
  const { element, attribute } = field instanceof Field && field.language === "xpath" ? field.subject : {};
  const item = refOf(session, element);
  if (field instanceof Field && item && attribute) {
    return { ...item, within: { attribute, offset: field.view.state.selection.main.head } };
  }
  return refOf(session, session.rulesView === "XML" ? (session.selected.rules?.at ?? session.item) : session.item);
}

async function find(session: Session, wanted: "definitions" | "all"): Promise<Found | undefined> {
  const { host, rules, buffers, gestures, notices } = session;
  await gestures.finished();
  const place = chosenPlace(session);
  if (!rules.main || !place) return undefined;
  const versions = buffers.sync();
  const found = await host.mentions(rules.main.file, place, wanted);
  if ("mentions" in found) return { ...found, mentions: found.mentions.map((each) => anchored(each, versions)) };
  notices.show("info", found.refused);
  return undefined;
}

const titleOf = ({ kind, name }: Found): string =>
  `${kind} ${kind === "variable" || kind === "parameter" ? "$" : ""}${name}`;

function reveal(session: Session, { file, version, from }: Anchor): void {
  const at = { file, version, from };
  const { tree } = session.rules;
  // Only the text and the tree show XSLT.
  if (session.rulesView === "Tree" || tree.lineage(tree.around(at)).find(({ isElement }) => isElement)?.role)
    session.reveal(at);
  else session.showSource(at);
  void focusPanel(session, "Rules");
}

function moveFocus({ key, target }: KeyboardEvent): void {
  const row = (target as Element).closest("li");
  const next = key === "ArrowDown" ? row?.nextElementSibling : key === "ArrowUp" ? row?.previousElementSibling : null;
  next?.querySelector("button")?.focus();
}

async function choose(session: Session, title: string, { name, mentions }: Found): Promise<void> {
  const uses = mentions.filter(({ declares }) => !declares).length;
  const files = new Set(mentions.map(({ file }) => file)).size;
  const definitions = counted(mentions.length - uses, "definition");
  const rest = mentions.length > MOST_SHOWN ? ` The first ${MOST_SHOWN} are listed.` : "";
  const chosen = await showDialog<Anchor>(title, (finish) => {
    const row = (mention: Mention & Anchor): TemplateResult =>
      html`<li>
        <button type="button" @click=${() => finish(mention)}>
          <code>${mention.before}<mark>${name}</mark>${mention.after}</code>
          <span class="quiet">${mention.declares ? "definition · " : ""}${nameOf(mention.file)}:${mention.line}</span>
        </button>
      </li>`;
    return html`<p>
        ${definitions}${title.startsWith("Uses") ? ` and ${counted(uses, "use")}` : ""} in
        ${counted(files, "file")}.${rest}
      </p>
      <ul class="mentions" @keydown=${moveFocus}>
        ${mentions.slice(0, MOST_SHOWN).map(row)}
      </ul>
      <footer>${textButton({ label: "Close", run: () => finish() })}</footer>`;
  });
  if (chosen) reveal(session, chosen);
}

export async function goToDefinition(session: Session): Promise<void> {
  const found = await find(session, "definitions");
  if (found?.mentions.length === 1) reveal(session, found.mentions[0]);
  else if (found) await choose(session, `Definitions of the ${titleOf(found)}`, found);
}

export async function findUses(session: Session): Promise<void> {
  const found = await find(session, "all");
  if (found) await choose(session, `Uses of the ${titleOf(found)}`, found);
}

/** Gives the reason if it is refused. */
async function applyName(session: Session, { mentions }: Found, name: string): Promise<string | undefined> {
  let refusal: string | undefined;
  await session.gestures.propose(async () => {
    const { main } = session.rules;
    // The end of a name is not also the start of its prefix.
    const place = refOf(session, { ...mentions[0], from: mentions[0].to });
    const result =
      main && place
        ? await session.host.renameSymbol(main.file, place, name)
        : { refused: "That name is no longer in the text." };
    refusal = "refused" in result ? result.refused : undefined;
    return "refused" in result ? { edits: [] } : result;
  });
  return refusal;
}

export async function renameSymbol(session: Session): Promise<void> {
  const found = await find(session, "all");
  if (!found) return;
  const files = new Set(found.mentions.map(({ file }) => file)).size;
  await showDialog(`Rename the ${titleOf(found)}`, (finish) => {
    const submit = async (event: SubmitEvent): Promise<void> => {
      event.preventDefault();
      const form = event.target as HTMLFormElement;
      const name = (form.querySelector("input")?.value ?? "").trim().replace(/^\$/, "");
      const refusal = await applyName(session, found, name);
      if (refusal) form.querySelector("[role=alert]")?.replaceChildren(refusal);
      else finish();
    };
    const selectAll = ({ target }: Event): void => (target as HTMLInputElement).select();
    return html`<p>It stands in ${counted(found.mentions.length, "place")} in ${counted(files, "file")}.</p>
      <form @submit=${submit}>
        <label
          >New name<input type="text" spellcheck="false" required .value=${found.name} @focus=${selectAll}
        /></label>
        <p class="rename-refusal" role="alert"></p>
        <footer>
          ${textButton({ label: "Cancel", run: () => finish() })}<button class="button primary">Rename</button>
        </footer>
      </form>`;
  });
}

/** Formats the message if the user is working on it, and otherwise the rule file that is shown. */
export async function formatDocument(session: Session): Promise<void> {
  const buffer = focusedPanel() === "Input" ? session.input.filled : session.shownRules;
  if (!buffer) return;
  const { version } = buffer;
  const accepted = await session.gestures.propose(() => session.host.format(buffer.file));
  if (accepted)
    session.notices.show("info", `${buffer.name} ${buffer.version === version ? "is already" : "has been"} formatted.`);
}
