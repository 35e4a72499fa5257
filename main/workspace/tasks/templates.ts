import { basename } from "node:path";
import type { TemplatesApi } from "../../../preload/features/templates.js";
import type { GestureResult } from "../../authoring/protocol.js";
import { elementAt } from "../../authoring/rule-files.js";
import { setForeign } from "../../authoring/templates/foreign.js";
import { readTemplate } from "../../authoring/templates/read.js";
import type { Template } from "../../authoring/templates/template.js";
import { orElse, type Workbench } from "./workbench.js";

export interface TemplatesTasks {
  readTemplates(files: readonly string[]): Template[];
  setForeign(...args: Parameters<TemplatesApi["setForeign"]>): GestureResult;
}

export const templatesTasks = ({ texts, compiler }: Workbench): TemplatesTasks => ({
  readTemplates: (files) =>
    files.flatMap((file) => {
      const name = basename(file);
      return orElse(
        () => readTemplate(file, name, texts.text(file)) ?? [],
        (problems) => ({ file, name, title: name, fields: [], problems }),
      );
    }),
  setForeign(rules, at, name, value) {
    const element = elementAt(compiler.compile(rules), at);
    return element ? setForeign(element, name, value) : { refused: "That item cannot be found. Mend the XML first." };
  },
});
