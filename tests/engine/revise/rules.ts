export const schema = (...patterns: string[]) =>
  `<s:schema xmlns:s="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:sqf="http://www.schematron-quickfix.com/validator/process" xmlns:rw="urn:rulewright:annotations"
    queryBinding="xslt3">${patterns.map((rules, at) => `\n<s:pattern id="r${at + 1}">${rules}</s:pattern>`).join("")}</s:schema>`;

export const action = (kind: string, context: string, commands: string, hints = "") =>
  `<s:rule context="${context}"><s:report test="true()" role="info" rw:kind="revision" sqf:fix="f">Changed.</s:report>
    <sqf:fix id="f" rw:action="${kind}" ${hints}><sqf:description><sqf:title>Change</sqf:title></sqf:description>${commands}</sqf:fix></s:rule>`;

export const set = (context: string, value: string) =>
  action("set", context, `<sqf:replace node-type="keep" select="${value}"/>`);
export const create = (context: string, markup: string, hints = "", kind = "set") =>
  action(kind, context, `<sqf:add position="last-child">${markup}</sqf:add>`, hints);
export const add = (context: string, markup: string, hints = "") => create(context, markup, hints, "add");
export const remove = (context: string) => action("remove", context, "<sqf:delete/>");
export const print = (context: string, text: string) =>
  `<s:rule context="${context}"><s:report test="true()" role="info" rw:kind="print">${text}</s:report></s:rule>`;
