import { describeProblem } from "../../../main/engine/problem.js";
import { RulesCompiler } from "../../../main/engine/schematron/compile.js";
import { validate } from "../../../main/engine/schematron/validate.js";
import { parseMessage } from "../../../main/engine/tree/message.js";
import { loadXQuery } from "../../../main/library/xquery.js";

export const NS = 'xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

export const schema = (body, attributes = 'queryBinding="xslt2"') => `<schema ${NS} ${attributes}>${body}</schema>`;

/** A pattern whose one rule reports a text. */
export const says = (context, text, attributes = "") =>
  `<pattern ${attributes}><rule context="${context}"><report test="true()">${text}</report></rule></pattern>`;

export const value = (select) => `<value-of select="${select}"/>`;

/** `rules` is the main file's text, or the texts of several files, of which the main one is main.sch. */
export function compile(rules, options = {}) {
  const files = typeof rules === "string" ? { "main.sch": rules } : rules;
  const read = (file) => {
    if (!Object.hasOwn(files, file)) throw new Error("there is no such file");
    return files[file];
  };
  return new RulesCompiler(read, { loadXQuery, ...options }).compile("main.sch");
}

export const problems = (rules, options?) => compile(rules, options).problems.map(describeProblem);

export function run(rules, message, options = {}) {
  const { program } = compile(rules, options);
  if (!program) throw new Error(problems(rules, options).join("\n"));
  return validate(program, parseMessage(message, "in/message.xml"), options);
}

export const texts = (rules, message = "<a/>", options?) =>
  run(rules, message, options).findings.map(({ text }) => text);
