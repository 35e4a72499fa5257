import { roleOf } from "../../../main/engine/schematron/vocabulary.js";
import { applyChanges } from "../../../main/authoring/gestures/edits.js";
import { planGesture } from "../../../main/authoring/gestures/plan.js";
import { subtree } from "../../../main/authoring/roles.js";
import { parseXml } from "../../../main/engine/tree/parse-xml.js";

export const MAIN = "/main.sch";

/** Files in memory, on which gestures are made. An `include` names another of them. */
export class Draft {
  constructor(public texts: Record<string, string>) {}

  get text() {
    return this.texts[MAIN];
  }

  /** The node that starts where this text first occurs. */
  at(start: string, file = MAIN) {
    const from = this.texts[file].indexOf(start);
    if (from < 0) throw new Error(`${file} has no ${start}`);
    return { file, from };
  }

  rules() {
    const files = Object.entries(this.texts).map(([file, text]) => ({ file, root: parseXml(text, file) }));
    const inclusions = files
      .flatMap(({ root }) => subtree(root).filter((node) => roleOf(node) === "include"))
      .flatMap((at) =>
        files
          .filter(({ file }) => file === at.attribute("href"))
          .map(({ root }) => ({ at, target: root.elements()[0] })),
      );
    return { files, inclusions };
  }

  /** Applies the gesture, and gives its result. */
  make(gesture) {
    const result = planGesture(gesture, this.rules(), (file) => this.texts[file]);
    for (const { file, changes } of "edits" in result ? result.edits : []) {
      this.texts = { ...this.texts, [file]: applyChanges(this.texts[file], changes) };
    }
    return result;
  }
}
