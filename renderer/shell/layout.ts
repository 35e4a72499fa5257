import { html, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import "../attributes/attributes-panel.js";
import "../calculator/calculator-panel.js";
import "../files/files-panel.js";
import "../input/input-panel.js";
import "../messages/messages-panel.js";
import "../rules/rules-panel.js";
import type { Session } from "../state/session.js";
import "../testing/tests-panel.js";
import { isCollapsed, type PanelName } from "../widgets/panel.js";
import { type Division, Splitter } from "../widgets/splitter.js";
import { View } from "../widgets/view.js";

type Axis = Division["axis"];

interface Split extends Division {
  readonly parts: readonly [Part, Part];
}

type Part = Split | PanelName;

const split = (name: string, axis: Axis, share: number, ...parts: [Part, Part]): Split => ({
  name,
  axis,
  share,
  least: 10,
  parts,
});

const TESTING = split("Messages and Input", "row", 46, "Messages", "Input");
const CENTRE = split("Rules", "column", 58, "Rules", TESTING);
const TOOLS = split("Calculator and Tests", "column", 42, "Calculator", "Tests");

const layoutWith = (side: Split): Split =>
  split("Files", "row", 15, "Files", split("the side panels", "row", 69, CENTRE, side));

const LAYOUT = layoutWith(split("Attributes and Calculator", "column", 52, "Attributes", TOOLS));
/** A list of tests needs more room than the calculator does. */
const TESTS_LAYOUT = layoutWith(split("Attributes and Tests", "column", 38, "Attributes", TOOLS));

const CONTENT: Readonly<Record<PanelName, (session: Session) => TemplateResult>> = {
  Files: (session) => html`<rw-files class="fill" .session=${session}></rw-files>`,
  Rules: (session) => html`<rw-rules class="fill" .session=${session}></rw-rules>`,
  Messages: (session) => html`<rw-messages class="fill" .session=${session}></rw-messages>`,
  Input: (session) => html`<rw-input class="fill" .session=${session}></rw-input>`,
  Attributes: (session) => html`<rw-attributes class="fill" .session=${session}></rw-attributes>`,
  Calculator: (session) => html`<rw-calculator class="fill" .session=${session}></rw-calculator>`,
  Tests: (session) => html`<rw-tests class="fill" .session=${session}></rw-tests>`,
};

/** The panels, and the splitters between them. */
@customElement("rw-layout")
export class Layout extends View {
  private readonly splitters = new Map<Split, Splitter>();

  protected override render(): TemplateResult {
    return this.draw(this.collapsed("Tests") ? LAYOUT : TESTS_LAYOUT, "flex: 1", "row");
  }

  private collapsed(part: Part): boolean {
    return typeof part === "string"
      ? isCollapsed(this.session, part)
      : part.parts.every((each) => this.collapsed(each));
  }

  /** `shrinks` is the axis along which a collapsed part gives up its room. */
  private draw(part: Part, style: string, shrinks: Axis): TemplateResult {
    if (typeof part === "string") {
      const state = this.collapsed(part) ? `collapsed ${shrinks === "row" ? "upright" : ""}` : "";
      return html`<section role="region" aria-label=${part} class="panel ${state}" .style=${style}>
        ${CONTENT[part](this.session)}
      </section>`;
    }
    const whole = this.collapsed(part);
    const fixed = part.parts.some((each) => this.collapsed(each));
    const splitter = this.splitters.get(part) ?? new Splitter(this, part);
    this.splitters.set(part, splitter);
    const { share } = splitter;
    const [first, second] = part.parts.map((each, index) => {
      const gives = whole ? part.axis === shrinks : this.collapsed(each);
      const flex = gives ? "none" : `${fixed ? 1 : index === 0 ? share : 100 - share} 1 0`;
      return this.draw(each, `flex: ${flex}`, whole ? shrinks : part.axis);
    });
    return html`<div class="split ${part.axis}-split" .style=${style}>
      ${first}${fixed ? html`<div class="splitter"></div>` : splitter.draw()}${second}
    </div>`;
  }
}
