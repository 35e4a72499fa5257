import { type Span, fail } from "../xpath/error.js";

/** Cuts `text {expression} text` into its fixed parts and the spans of its expressions. */
export function splitValueTemplate(text: string): (string | Span)[] {
  const parts: (string | Span)[] = [];
  let fixed = "";
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character !== "{" && character !== "}") fixed += character;
    else if (text[at + 1] === character) fixed += text[at++];
    else if (character === "}") {
      fail("XTSE0370", 'This "}" closes nothing. Write "}}" for the character.', { from: at, to: at + 1 });
    } else {
      const { to, isBlank } = endOfExpression(text, at + 1);
      if (!isBlank) {
        parts.push(fixed, { from: at + 1, to });
        fixed = "";
      }
      at = to;
    }
  }
  return [...parts, fixed];
}

function endOfExpression(text: string, from: number): { to: number; isBlank: boolean } {
  let [braces, comments, isBlank] = [0, 0, true];
  for (let at = from; at < text.length; at++) {
    const character = text[at];
    if (text.startsWith("(:", at) || (comments > 0 && text.startsWith(":)", at))) {
      comments += character === "(" ? 1 : -1;
      at++;
    } else if (comments === 0) {
      if (character === "}" && braces-- === 0) return { to: at, isBlank };
      if (character === "{") braces++;
      if (character === '"' || character === "'") at = text.indexOf(character, at + 1);
      if (at < 0) break;
      isBlank &&= character.trim() === "";
    }
  }
  return fail("XTSE0350", 'This "{" is never closed. Write "{{" for the character.', { from: from - 1, to: from });
}
