import { html } from "lit";
import type { Feature } from "../shell/feature.js";
import { addSentence } from "./actions.js";
import "./sentence-view.js";

export const sentences: Feature = {
  views: { Sentence: (session) => html`<rw-sentence-view class="fill" .session=${session}></rw-sentence-view>` },
  commands: (session) => ({
    Edit: [
      {
        id: "add-sentence",
        label: "Add Sentence",
        enabled: session.rulesView === "Sentence" && !!session.rules.tree.root,
        run: () => addSentence(session),
      },
    ],
  }),
};
