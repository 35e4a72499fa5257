/** Lays out new JSON as the text around it is laid out. It changes only white space, so numbers keep their digits. */
import type { Entry } from "./json-syntax.js";
import { spaceBefore } from "./text-edit.js";

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s,:{}[\]]+/g;
/** A value that has more than this before it on its line does not stand on a line of its own. */
const LONGEST_LEAD = 400;
const LINE_START = /(\r\n?|\n)([ \t]*)(?:"[^"\r\n]*"\s*:[ \t]*)?$/;

export class JsonLayout {
  private readonly unit: string;

  constructor(
    private readonly text: string,
    private readonly colon: string,
  ) {
    const [, outer = "", inner = "  "] = /^[\r\n]*([ \t]*)[{[][ \t]*[\r\n]+([ \t]*)/.exec(text) ?? [];
    this.unit = inner.slice(outer.length);
  }

  /** For a value that is to start at this offset. */
  at(offset: number, json: string): string {
    const found = LINE_START.exec(this.text.slice(Math.max(0, offset - LONGEST_LEAD), offset));
    return this.write(json, found ? found[1] + found[2] : undefined);
  }

  /** For an entry that is to stand beside `model`. A list of one-line objects gets another. */
  like(model: Entry, json: string): string {
    const { text } = this;
    const { from, entries: [first] = [] } = model.value;
    const isOneLine = model.key === undefined && first && spaceBefore(text, first.from) + 1 >= first.from;
    const isBroken = !isOneLine || /[\r\n]/.test(text.slice(from, first.from));
    return isBroken ? this.at(model.from, json) : this.write(json, undefined, text.slice(from + 1, first.from));
  }

  /** `line` is a line end and the indentation of the first line. Without it all is on one line, `padding` inside braces. */
  private write(json: string, line: string | undefined, padding = ""): string {
    let depth = 0;
    const gap = (inline: string): string => (line === undefined ? inline : line + this.unit.repeat(depth));
    const parts = (json.match(TOKEN) ?? []).map((token) => {
      if (token === ":") return this.colon;
      if (token === ",") return token + gap(this.colon.endsWith(":") ? "" : " ");
      if (token === "{" || token === "[") depth++;
      else if (token === "}" || token === "]") depth--;
      else return token;
      const space = gap("{}".includes(token) ? padding : "");
      return "{[".includes(token) ? token + space : space + token;
    });
    return parts.join("");
  }
}
