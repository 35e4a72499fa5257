/** Constraints, and the actions that print or revise. */
import { ancestry, isMany } from "../model/model.js";
import { checkAccess, fit, fitAll } from "./checks.js";
import { condition, existences } from "./conditions.js";
import { governed, negated } from "./items.js";
import { freeWords } from "./nouns.js";
import { type Notes, type Parse, type Parser, type Scope, fault, literal, parsed } from "./parser.js";
import { predicates, statements } from "./relations.js";
import type { Action, Expression, ValueType } from "./syntax.js";
import {
  ANYTHING,
  A_NUMBER,
  A_VALUE,
  BOOLEAN,
  PRINTABLE,
  UNKNOWN,
  type Want,
  isUnknown,
  itemOf,
  oneLike,
} from "./types.js";
import { expression, fitted, primary } from "./values.js";

export const SETTABLE: Want = { noun: "an attribute with one value", accepts: (type) => !type.isMany, target: "set" };
const ADDABLE: Want = { noun: "a list", accepts: (type) => type.isMany, target: "add" };
const REMOVABLE: Want = { noun: "a part of the message", accepts: () => true, target: "remove" };

function constraints(p: Parser, at: number, scope: Scope): Parse<Action>[] {
  const whole = (start: number): readonly Parse[] => condition(p, start, scope);
  const moods = ["must", "mustNot"] as const;
  const tests = [
    ...expression(p, at, scope, ANYTHING).flatMap((subject) => statements(p, subject, scope, moods)),
    ...moods.flatMap((mood) => existences(p, at, scope, mood)),
    ...p.form(at, "require", whole).map((form) => ({ ...form, value: form.value[0] })),
    ...p.form(at, "forbid", whole).map((form) => ({ ...form, value: negated(form.value[0]) })),
  ];
  return p.best(tests).flatMap((test) => {
    // The leading `each` are left to the sentence, which can then report every item by itself.
    const inner = test.quantifiers.findIndex(({ kind }) => kind === "some");
    const outer = inner < 0 ? test.quantifiers : test.quantifiers.slice(0, inner);
    const no = outer.findIndex(({ kind }) => kind === "no");
    const each = no < 0 ? outer : [...outer.slice(0, no), { ...outer[no], kind: "each" as const }];
    const rest = governed(test.value, test.quantifiers.slice(each.length));
    const notes = { ...test, quantifiers: each };
    const action: Action = { kind: "require", ...p.span(at, test.end), condition: no < 0 ? rest : negated(rest) };
    const messages = p.form(test.end, "message", (start) => fitted(p, start, scope.after(notes), A_VALUE));
    return [
      ...messages.map((form) =>
        parsed({ ...action, ...p.span(at, form.end), message: form.value[0] }, form.end, notes, form),
      ),
      parsed(action, test.end, notes),
    ];
  });
}

/** What can be put where this type is. */
function storable(p: Parser, type: ValueType): Want {
  if (type.primitive || isUnknown(type)) return oneLike(type);
  return {
    noun: p.lexicon.describe(itemOf(type)),
    accepts: ({ className = "", isMany: areMany }) =>
      !areMany &&
      (className === type.className ||
        ancestry(p.vocabulary.model, className).some(({ name }) => name === type.className)),
  };
}

function checkWhole(p: Parser, value: Expression, { primitive }: ValueType): Partial<Notes> {
  if (
    primitive !== "integer" ||
    value.kind !== "literal" ||
    value.type.primitive !== "decimal" ||
    /\.0+$/.test(value.value)
  )
    return {};
  return fault(value, "type-mismatch", `${p.quote(value)} has a fraction, but a whole number is needed here.`);
}

export function targets(p: Parser, at: number, scope: Scope, want: Want): Parse[] {
  return primary(p, at, scope, want).map((parse) => {
    const { value } = parse;
    const refused = (code: string, why: string): Parse =>
      parsed(literal(value, "", UNKNOWN), parse.end, parse, fault(value, code, `${p.quote(value)} ${why}`));
    if (isUnknown(value.type)) return parse;
    if (want === REMOVABLE && (value.kind === "variable" || value.kind === "where")) {
      const source = origin(value, scope.after(parse));
      if (source.kind === "attribute")
        return parsed(value, parse.end, parse, checkAccess(p, { ...source, from: value.from, to: value.to }, "remove"));
    }
    if (value.kind !== "attribute")
      return refused("not-changeable", "is not an attribute, so a rule cannot change it.");
    if (want !== REMOVABLE && value.of.type.isMany)
      return refused("many-values", `is in several places. Go through them with "${p.say("forEach")}".`);
    if (want === SETTABLE && isMany(value.term.attribute))
      return refused("many-values", "is a list. Add to it or remove from it instead.");
    if (want.target === "add" && A_NUMBER.accepts(value.type)) {
      const way = p.say("set", p.source(value), `${p.source(value)} ${p.say("plus")} …`);
      return refused("type-mismatch", `is a number, not a list. To raise it, write "${way}".`);
    }
    return fit(p, parse, want);
  });
}

/** The phrase that a variable or a `where` takes its nodes from. */
function origin(value: Expression, scope: Scope): Expression {
  if (value.kind === "where") return origin(value.among, scope);
  const source =
    value.kind === "variable" && scope.variables.find(({ variable }) => variable === value.variable)?.source;
  return source ? origin(source, scope) : value;
}

function assignments(p: Parser, at: number, scope: Scope): Parse<Action>[] {
  const forms = p.form(at, "set", (start, index, earlier) => {
    if (index === 0) return targets(p, start, scope, SETTABLE);
    const [{ type }] = earlier.value;
    const [want, inner] = [storable(p, type), scope.after(earlier)];
    const values = fitted(p, start, inner, want).map((it) =>
      parsed(it.value, it.end, it, checkWhole(p, it.value, type)),
    );
    return type.primitive === "boolean" ? [...values, ...condition(p, start, inner)] : values;
  });
  const truths = (["makeTrue", "makeFalse"] as const).flatMap((phrase) =>
    p
      .form(at, phrase, (start) => {
        const want: Want = {
          noun: "something with a yes-or-no attribute",
          accepts: (type) => !type.isMany && p.lexicon.termsOf(type).some(({ predicate }) => predicate),
        };
        return primary(p, start, scope, want).flatMap((subject) => predicates(p, subject, "is", "set"));
      })
      .map((form) => ({
        ...form,
        value: [form.value[0], literal(p.span(at, form.end), String(phrase === "makeTrue"), BOOLEAN)],
      })),
  );
  return [...forms, ...truths].map((form) => change(p, at, "set", form, form.value[0], form.value[1]));
}

function change(
  p: Parser,
  at: number,
  kind: "set" | "add" | "remove",
  form: Parse<unknown>,
  target: Expression,
  value: Expression,
): Parse<Action> {
  const span = p.span(at, form.end);
  // A target that is not an attribute has a problem, so this action is never seen.
  if (target.kind !== "attribute") return { ...form, value: { kind: "remove", ...span, target, value } };
  return { ...form, value: { kind, ...span, target, value } };
}

/** The value comes before its list, so the phrase is read once to find the list, and again by the list's type. */
function listChanges(p: Parser, at: number, scope: Scope, kind: "add" | "remove"): Parse<Action>[] {
  const phrase = kind === "add" ? "add" : "removeFrom";
  const listWant: Want = { ...ADDABLE, target: kind };
  const itemWant: Want = {
    noun: "a value for a list",
    accepts: (type) => !type.isMany && p.lexicon.hasItem((item) => storable(p, item).accepts(type)),
  };
  const isOffered = kind === "add" && p.lexicon.hasLists;
  const loose = p.form(
    at,
    phrase,
    (start, index, earlier) => {
      if (index === 0) return [...expression(p, start, scope, itemWant), ...bareWords(p, start)];
      const [{ type }] = earlier.value;
      const accepts = (list: ValueType): boolean => list.isMany && (isUnknown(type) || storable(p, list).accepts(type));
      return targets(
        p,
        start,
        scope,
        p.purpose === "read" ? listWant : { ...listWant, noun: `a list for ${p.lexicon.describe(type)}`, accepts },
      );
    },
    isOffered,
  );
  return loose.flatMap(({ value: [, list] }) =>
    p
      .form(
        at,
        phrase,
        (start, index) => {
          if (index === 1)
            return targets(p, start, scope, listWant).filter(
              ({ value }) => value.from === list.from && value.to === list.to,
            );
          const want = storable(p, list.type);
          return fitAll(p, expression(p, start, scope, want), want).map((it) =>
            parsed(it.value, it.end, it, checkWhole(p, it.value, list.type)),
          );
        },
        false,
      )
      .map((form) => change(p, at, kind, form, form.value[1], form.value[0])),
  );
}

/** They may be a domain's value, which only the list can tell. */
function bareWords(p: Parser, at: number): Parse[] {
  if (p.purpose !== "read") return [];
  const ends = p.tokens[at]?.kind === "name" ? [at + 1] : freeWords(p, at);
  return ends.map((end) => parsed(literal(p.span(at, end), "", UNKNOWN), end));
}

/** Its quantifiers are still to be applied. */
export function action(p: Parser, at: number, scope: Scope): readonly Parse<Action>[] {
  if (p.isGap(at)) {
    const span = p.span(at, at + 1);
    return [parsed({ kind: "print", ...span, value: literal(span, "", UNKNOWN) }, at + 1)];
  }
  return p.rule("action", at, scope, undefined, () => [
    ...p
      .form(at, "print", (start) => fitted(p, start, scope, PRINTABLE))
      .map((form): Parse<Action> => ({
        ...form,
        value: { kind: "print", ...p.span(at, form.end), value: form.value[0] },
      })),
    ...assignments(p, at, scope),
    ...listChanges(p, at, scope, "add"),
    ...listChanges(p, at, scope, "remove"),
    ...p
      .form(at, "remove", (start) => targets(p, start, scope, REMOVABLE))
      .map((form): Parse<Action> => ({
        ...form,
        value: { kind: "remove", ...p.span(at, form.end), target: form.value[0] },
      })),
    ...constraints(p, at, scope),
  ]);
}
