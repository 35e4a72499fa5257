import { html, nothing } from "lit";
import { FEATURES } from "../features.js";
import type { Views } from "../shell/feature.js";
import { RULES_VIEWS, type RulesView, type Session } from "../state/session.js";
import type { Content } from "../widgets/parts.js";
import "./pattern-view.js";
import "./phase-view.js";
import "./tree-view.js";

const OWN: Views = {
  Pattern: (session) => html`<rw-pattern-view class="fill" .session=${session}></rw-pattern-view>`,
  Phase: (session) => html`<rw-phase-view class="fill" .session=${session}></rw-phase-view>`,
  Tree: (session) => html`<rw-tree-view class="fill" .session=${session}></rw-tree-view>`,
};

const drawerOf = (view: RulesView): Views[RulesView] =>
  OWN[view] ?? FEATURES.find(({ views }) => views?.[view])?.views?.[view];

export const offeredViews = (): RulesView[] => RULES_VIEWS.filter((view) => view === "XML" || drawerOf(view));

/** Nothing for the XML view, whose editor the pane keeps alive behind the others. */
export const drawView = (view: RulesView, session: Session): Content => drawerOf(view)?.(session) ?? nothing;
