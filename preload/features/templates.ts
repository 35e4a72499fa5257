import type { GestureResult, NodeRef } from "../../main/authoring/protocol.js";
import type { Template } from "../../main/authoring/templates/template.js";
import type { Name } from "../../main/engine/tree/names.js";

export interface TemplatesApi {
  /** Those in `schemas` in the workspace's `root`, and in or above `folder`. Of two with one name, the nearer counts. */
  templates(root: string, folder: string): Promise<readonly Template[]>;
  /** True once the last answer of `templates` may be out of date; false if it is asked again first. */
  templatesChange(): Promise<boolean>;
  /** Works out the edits that set an attribute in a namespace. `null` removes it. */
  setForeign(rules: string, element: NodeRef, name: Name, value: string | null): Promise<GestureResult>;
}

export const TEMPLATES_METHODS = [
  "templates",
  "templatesChange",
  "setForeign",
] as const satisfies readonly (keyof TemplatesApi)[];
