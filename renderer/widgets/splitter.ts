import { html, type TemplateResult } from "lit";
import type { View } from "./view.js";

export interface Division {
  /** What the splitter resizes. It is also the key of the stored size. */
  readonly name: string;
  readonly axis: "row" | "column";
  /** The first part's share at first, in per cent. */
  readonly share: number;
  /** The smallest share of either part. */
  readonly least: number;
}

const STEP = 2;

/** The gap between two parts, which resizes them. */
export class Splitter {
  /** Its position while it is dragged. It is stored when the drag ends. */
  private dragged?: number;

  constructor(
    private readonly host: View,
    private readonly part: Division,
  ) {}

  get share(): number {
    const stored = this.dragged ?? this.host.session.preferences.get(`size.${this.part.name}`);
    return typeof stored === "number" ? this.clamp(stored) : this.part.share;
  }

  draw(): TemplateResult {
    const { part, share } = this;
    const { least } = part;
    const across = part.axis === "row";
    const store = (value: number): void => this.host.session.preferences.set(`size.${part.name}`, this.clamp(value));
    const start = (event: PointerEvent): void => {
      (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
      this.dragged = share;
    };
    const move = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
      const box = (currentTarget as HTMLElement).parentElement?.getBoundingClientRect();
      if (this.dragged === undefined || !box) return;
      this.dragged = 100 * (across ? (clientX - box.left) / box.width : (clientY - box.top) / box.height);
      this.host.requestUpdate();
    };
    const end = (): void => {
      store(this.share);
      this.dragged = undefined;
    };
    const pressed = (event: KeyboardEvent): void => {
      const [less, more] = across ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
      const shares = { [less]: share - STEP, [more]: share + STEP, Home: least, End: 100 - least, Enter: part.share };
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
      aria-valuemin=${least}
      aria-valuemax=${100 - least}
      @pointerdown=${start}
      @pointermove=${move}
      @lostpointercapture=${end}
      @dblclick=${() => store(part.share)}
      @keydown=${pressed}
    ></div>`;
  }

  private clamp(share: number): number {
    return Math.max(this.part.least, Math.min(share, 100 - this.part.least));
  }
}
