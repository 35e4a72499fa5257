/** The `xml-model` instruction, by which a document names its schemas (ISO/IEC 19757-11). */
import { SaxesParser } from "saxes";
import { ISO_SCHEMATRON, OLD_SCHEMATRON } from "../engine/schematron/vocabulary.js";

export interface RulesModel {
  readonly href: string;
  readonly phase?: string;
}

const STEP = 1024;

/** Pseudo-attributes are written as attributes are. A malformed instruction is ignored, as the standard says. */
function pseudoAttributes(body: string): Readonly<Record<string, string | undefined>> {
  const parser = new SaxesParser();
  let found = {};
  parser.on("opentag", ({ attributes }) => void (found = attributes));
  try {
    parser.write(`<model ${body}/>`).close();
    return found;
  } catch {
    return {};
  }
}

/** The Schematron rules that the prolog names, by `schematypens` or, without one, by their extension. */
export function rulesModels(text: string): RulesModel[] {
  const parser = new SaxesParser();
  const models: RulesModel[] = [];
  const state = { inProlog: true };
  parser.on("opentagstart", () => void (state.inProlog = false));
  parser.on("error", () => {});
  parser.on("processinginstruction", ({ target, body }) => {
    if (!state.inProlog || target !== "xml-model") return;
    const { href, schematypens, phase } = pseudoAttributes(body);
    if (!href) return;
    const isRules = schematypens
      ? [ISO_SCHEMATRON, OLD_SCHEMATRON].includes(schematypens.trim())
      : /\.sch(?:[?#]|\s*$)/i.test(href);
    if (isRules) models.push({ href, ...(phase && phase !== "#DEFAULT" && { phase }) });
  });
  for (let at = 0; state.inProlog && at < text.length; at += STEP) parser.write(text.slice(at, at + STEP));
  return models;
}
