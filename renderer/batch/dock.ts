import { html, nothing } from "lit";
import { customElement, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { Content } from "../widgets/parts.js";
import { View } from "../widgets/view.js";
import { batchesOf } from "./batches.js";
import "./table.js";

/** In per cent of the window's height. */
const HEIGHT = { least: 12, usual: 32, most: 75, step: 3 };

const bounded = (height: number): number => Math.max(HEIGHT.least, Math.min(height, HEIGHT.most));

/** The place beneath the panels where a folder's results stay while the user goes on editing. */
@customElement("rw-batch")
export class BatchDock extends View {
  @state() private dragged?: number;

  protected override render(): Content {
    const { session } = this;
    const { run } = batchesOf(session);
    if (!run) return nothing;
    const stored = session.preferences.get("size.batch");
    const height = bounded(this.dragged ?? (typeof stored === "number" ? stored : HEIGHT.usual));
    const resize = (to: number): void => {
      this.dragged = undefined;
      session.preferences.set("size.batch", bounded(to));
    };
    const drag = (event: PointerEvent): void => {
      const handle = event.currentTarget as HTMLElement;
      if (event.type === "pointerdown") handle.setPointerCapture(event.pointerId);
      else if (handle.hasPointerCapture(event.pointerId))
        this.dragged = (100 * (this.getBoundingClientRect().bottom - event.clientY)) / innerHeight;
    };
    const nudge = ({ key }: KeyboardEvent): void => {
      if (/^Arrow(Up|Down)$/.test(key)) resize(height + (key === "ArrowUp" ? HEIGHT.step : -HEIGHT.step));
    };
    return html`<div
        class="splitter"
        role="separator"
        aria-label="Resize the folder’s results"
        aria-orientation="horizontal"
        aria-valuemin=${HEIGHT.least}
        aria-valuenow=${Math.round(height)}
        aria-valuemax=${HEIGHT.most}
        tabindex="0"
        @keydown=${nudge}
        @pointerdown=${drag}
        @pointermove=${drag}
        @lostpointercapture=${() => resize(height)}
        @dblclick=${() => resize(HEIGHT.usual)}
      ></div>
      <section class="panel" role="region" aria-label=${run.job.words.region} .style=${`height: ${height}vh`}>
        ${keyed(run, html`<rw-batch-table class="fill" .session=${session} .run=${run}></rw-batch-table>`)}
      </section>`;
  }
}
