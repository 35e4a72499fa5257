/** XPath text that knows how tightly it binds, so that it gets only the brackets that it needs. */

export const enum Level {
  Clause,
  Or,
  And,
  Comparison,
  Join,
  Sum,
  Product,
  Unary,
  Map,
  Path,
  Primary,
}

export interface Code {
  readonly text: string;
  readonly level: Level;
}

export const code = (text: string, level: Level): Code => ({ text, level });
export const primary = (text: string): Code => code(text, Level.Primary);

export const within = ({ text, level }: Code, least: Level): string => (level < least ? `(${text})` : text);

export const call = (name: string, ...operands: Code[]): Code =>
  primary(`${name}(${operands.map(({ text }) => text).join(", ")})`);

export function infix(left: Code, operator: string, right: Code, level: Level): Code {
  const chains = level !== Level.Comparison;
  return code(`${within(left, chains ? level : level + 1)} ${operator} ${within(right, level + 1)}`, level);
}

const joined = (parts: readonly Code[], word: string, level: Level): Code =>
  parts.length === 1 ? parts[0] : code(parts.map((part) => within(part, level)).join(` ${word} `), level);

export const all = (parts: readonly Code[]): Code =>
  parts.length === 0 ? primary("true()") : joined(parts, "and", Level.And);

export const any = (parts: readonly Code[]): Code => joined(parts, "or", Level.Or);

export const isReference = ({ text, level }: Code): boolean => level === Level.Primary && /^\$[^[(]*$/.test(text);
