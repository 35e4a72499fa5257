import { editsFor } from "../../../main/engine/fixes/edits.js";
import { quickFixesFor } from "../../../main/engine/fixes/fixes.js";
import { applyEdits } from "../../../main/engine/fixes/text-edit.js";
import { RulesCompiler } from "../../../main/engine/schematron/compile.js";
import { validate } from "../../../main/engine/schematron/validate.js";
import { parseMessage } from "../../../main/engine/tree/message.js";

export const NAMESPACES = `xmlns:s="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:sqf="http://www.schematron-quickfix.com/validator/process"`;

export const compile = (body: string, files: Record<string, string> = {}) =>
  new RulesCompiler((file) => files[file] ?? `<s:schema ${NAMESPACES} queryBinding="xslt3">${body}</s:schema>`).compile(
    "/rules.sch",
  );

export const fix = (id: string, body: string, attributes = "", title = id) =>
  `<sqf:fix id="${id}" ${attributes}><sqf:description><sqf:title>${title}</sqf:title></sqf:description>${body}</sqf:fix>`;

export const rule = (context: string, ids: string, body = "", attributes = "") =>
  `<s:pattern><s:rule context="${context}"><s:report test="true()" sqf:fix="${ids}" ${attributes}>x</s:report>${body}</s:rule></s:pattern>`;

/** The fixes of one finding, each with a way to get the text after it. */
export function fixesOf(schema: string, text: string, finding = 0, files?: Record<string, string>) {
  const compilation = compile(schema, files);
  const message = parseMessage(text, "/message");
  const outcome = validate(compilation.program!, message);
  return quickFixesFor(compilation, message, outcome, outcome.findings[finding]).map((found) => ({
    ...found.offer,
    edits: (entries?: Record<string, string>) => editsFor(message, found.changes(entries)),
    apply: (entries?: Record<string, string>) => applyEdits(text, editsFor(message, found.changes(entries))),
  }));
}

/** The text after these commands have run on its root element. */
export const after = (text: string, commands: string, declarations = "") =>
  fixesOf(declarations + rule("/*", "f", fix("f", commands)), text)[0].apply();
