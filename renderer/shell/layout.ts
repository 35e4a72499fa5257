import { html, type TemplateResult } from "lit";
import { customElement } from "lit/decorators.js";
import "../attributes/attributes-panel.js";
import "../calculator/calculator-panel.js";
import "../files/files-panel.js";
import "../input/input-panel.js";
import "../messages/messages-panel.js";
import "../rules/rules-panel.js";
import type { Session } from "../state/session.js";
import { isCollapsed, type PanelName } from "../widgets/panel.js";
import { View } from "../widgets/view.js";

type Axis = "row" | "column";

interface Split {
  /** What its splitter resizes. It is also the key of the stored size. */
  readonly name: string;
  readonly axis: Axis;
  /** The first part's share at first, in per cent. */
  readonly share: number;
  readonly parts: readonly [Part, Part];
}

type Part = Split | PanelName;

const split = (name: string, axis: Axis, share: number, ...parts: [Part, Part]): Split => ({
  name,
  axis,
  share,
  parts,
});

const TESTING = split("Messages and Input", "row", 46, "Messages", "Input");
const CENTRE = split("Rules", "column", 56, "Rules", TESTING);
const SIDE = split("Attributes and Calculator", "column", 56, "Attributes", "Calculator");
const LAYOUT = split("Files", "row", 15, "Files", split("the side panels", "row", 69, CENTRE, SIDE));

const CONTENT: Readonly<Record<PanelName, (session: Session) => TemplateResult>> = {
  Files: (session) => html`<rw-files class="fill" .session=${session}></rw-files>`,
  Rules: (session) => html`<rw-rules class="fill" .session=${session}></rw-rules>`,
  Messages: (session) => html`<rw-messages class="fill" .session=${session}></rw-messages>`,
  Input: (session) => html`<rw-input class="fill" .session=${session}></rw-input>`,
  Attributes: (session) => html`<rw-attributes class="fill" .session=${session}></rw-attributes>`,
  Calculator: (session) => html`<rw-calculator class="fill" .session=${session}></rw-calculator>`,
};

const LEAST = 10;
const MOST = 90;
const STEP = 2;

/** The panels, and the splitters between them. */
@customElement("rw-layout")
export class Layout extends View {
  /** A splitter's position while it is dragged. It is stored when the drag ends. */
  private dragged?: { readonly split: Split; share: number };

  protected override render(): TemplateResult {
    return this.draw(LAYOUT, "flex: 1", "row");
  }

  private collapsed(part: Part): boolean {
    return typeof part === "string"
      ? isCollapsed(this.session, part)
      : part.parts.every((each) => this.collapsed(each));
  }

  private shareOf(part: Split): number {
    const stored =
      this.dragged?.split === part ? this.dragged.share : this.session.preferences.get(`size.${part.name}`);
    return typeof stored === "number" ? Math.max(LEAST, Math.min(stored, MOST)) : part.share;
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
    const share = this.shareOf(part);
    const [first, second] = part.parts.map((each, index) => {
      const gives = whole ? part.axis === shrinks : this.collapsed(each);
      const flex = gives ? "none" : `${fixed ? 1 : index === 0 ? share : 100 - share} 1 0`;
      return this.draw(each, `flex: ${flex}`, whole ? shrinks : part.axis);
    });
    return html`<div class="split ${part.axis}-split" .style=${style}>
      ${first}${fixed ? html`<div class="splitter"></div>` : this.splitter(part, share)}${second}
    </div>`;
  }

  private splitter(part: Split, share: number): TemplateResult {
    const across = part.axis === "row";
    const store = (value: number): void =>
      this.session.preferences.set(`size.${part.name}`, Math.max(LEAST, Math.min(value, MOST)));
    const start = (event: PointerEvent): void => {
      (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
      this.dragged = { split: part, share };
    };
    const move = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
      const box = (currentTarget as HTMLElement).parentElement?.getBoundingClientRect();
      if (!this.dragged || !box) return;
      this.dragged.share = 100 * (across ? (clientX - box.left) / box.width : (clientY - box.top) / box.height);
      this.requestUpdate();
    };
    const end = (): void => {
      store(this.shareOf(part));
      this.dragged = undefined;
    };
    const pressed = (event: KeyboardEvent): void => {
      const [less, more] = across ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
      const shares = { [less]: share - STEP, [more]: share + STEP, Home: LEAST, End: MOST, Enter: part.share };
      if (!(event.key in shares)) return;
      event.preventDefault();
      store(shares[event.key]);
    };
    return html`<div
      class="splitter"
      role="separator"
      tabindex="0"
      aria-label="Resize ${part.name}"
      aria-orientation=${across ? "vertical" : "horizontal"}
      aria-valuenow=${Math.round(share)}
      aria-valuemin=${LEAST}
      aria-valuemax=${MOST}
      @pointerdown=${start}
      @pointermove=${move}
      @lostpointercapture=${end}
      @dblclick=${() => store(part.share)}
      @keydown=${pressed}
    ></div>`;
  }
}
