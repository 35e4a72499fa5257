import type { TreeBuilder } from "./builder.js";
import { Kind } from "./node.js";
import type { Source } from "./source.js";

interface Explanation {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

const BARE_AMPERSAND = /&(?![^\s;&<>"']+;)/g;

/**
 * Turns a message of saxes into a cause and a remedy, at the place that needs mending.
 * `cursor` is the end of the last thing that was read whole, and `position` is where saxes gave up.
 */
export function explainXmlError(
  message: string,
  { tree, open }: TreeBuilder,
  source: Source,
  cursor: number,
  position: number,
): Explanation {
  const { text } = source;
  const here = (explained: string, from = Math.max(position - 1, 0), to = from + 1): Explanation => ({
    text: explained,
    from,
    to,
  });
  const nameAt = (index: number): string => tree.names.all[tree.nameIds[index]].lexical;

  // saxes reads from an ampersand to the next semicolon, however far that is, before it complains.
  BARE_AMPERSAND.lastIndex = cursor;
  const ampersand = BARE_AMPERSAND.exec(text)?.index ?? position;
  if (ampersand < position - 1 && !/^\s*<[!?]/.test(text.slice(cursor, ampersand))) {
    return here('A bare "&" is not allowed. Write &amp; instead.', ampersand);
  }
  if (message.startsWith("unexpected close tag")) {
    // By now the element that should have been closed has been ended.
    let closed = tree.size - 1;
    while (closed > 0 && (tree.parents[closed] !== open || tree.kindAt(closed) !== Kind.Element)) closed--;
    const from = text.lastIndexOf("</", position - 1);
    const { line } = source.place(tree.starts[closed]);
    const name = nameAt(closed);
    return here(
      `Expected </${name}> for the <${name}> of line ${line}, but found ${text.slice(from, position)}.`,
      from,
      position,
    );
  }
  if (message.startsWith("unclosed tag") && open > 0) {
    const name = nameAt(open);
    const from = tree.starts[open];
    return here(`The file ends before <${name}> is closed. Add </${name}>.`, from, from + 1 + name.length);
  }
  if (message.startsWith("undefined entity")) {
    const from = text.lastIndexOf("&", position - 1);
    const remedy = "Declare it in the file's own DTD, or write the character or its number instead.";
    return here(`The entity ${text.slice(from, position)} is not declared. ${remedy}`, from, position);
  }
  if (message.startsWith("disallowed character.") && text[position - 1] === "<") {
    return here('A "<" is not allowed inside an attribute. Write &lt; instead, or add the missing quote before it.');
  }
  if (message.startsWith("document must contain a root")) return here("There is no root element.", 0, 0);
  if (message.startsWith("text data outside of root")) {
    const from = cursor + Math.max(text.slice(cursor, position).search(/\S/), 0);
    return here(
      "There is text outside the root element. XML starts with a tag, and ends where that tag is closed.",
      from,
    );
  }
  return here(`Malformed XML: ${message.replace(/\.?$/, ".")}`);
}
