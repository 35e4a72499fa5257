import { html } from "lit";
import type { Prompts } from "../state/session.js";
import { showDialog } from "../widgets/dialog.js";
import "../widgets/diff.js";
import { textButton } from "../widgets/parts.js";

export const compare: Prompts["compare"] = (name, disk, mine) =>
  showDialog<"disk" | "mine">(
    `Compare ${name} with the disk`,
    (finish) =>
      html`<p class="comparison">
          Lines marked − are only on the disk, and lines marked + are only here. Nothing is written until you save.
        </p>
        <rw-diff label="Differences from the disk" .before=${disk} .after=${mine}></rw-diff>
        <footer>
          ${textButton({ label: "Use the Disk’s Text", run: () => finish("disk") }, "apart")}
          <button class="button" autofocus @click=${() => finish()}>Cancel</button>
          ${textButton({ label: "Keep My Text", run: () => finish("mine") }, "primary")}
        </footer>`,
  );
