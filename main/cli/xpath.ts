import { resolve, sep } from "node:path";
import { activityOn, guarded } from "../engine/guard.js";
import { ProblemError, errorAt } from "../engine/problem.js";
import { openScope } from "../engine/schematron/scope.js";
import { Kind, XNode } from "../engine/tree/node.js";
import { serializeNode } from "../engine/tree/serialize.js";
import { Source } from "../engine/tree/source.js";
import { fileToUri } from "../engine/uri.js";
import { asXPathError } from "../engine/xpath/compile/compile.js";
import { evaluate } from "../engine/xpath/evaluate.js";
import { type Item, XFunction, stringValue } from "../engine/xpath/values/item.js";
import { readDisk } from "../library/disk.js";
import { printable } from "../reports/style.js";
import { excerpt } from "../reports/text.js";
import { readInput, readMessage } from "./messages.js";
import { Status, compileFile, printProblems } from "./terminal.js";

function itemText(item: Item): string {
  if (item instanceof XFunction)
    return stringValue(evaluate("serialize(., map { 'method': 'adaptive' })", { item })[0]);
  const isMarkup =
    item instanceof XNode && item.kind !== Kind.Attribute && item.kind !== Kind.Text && item.kind !== Kind.Namespace;
  return isMarkup ? serializeNode(item) : stringValue(item);
}

export async function xpathCommand(
  expression: string,
  name: string | undefined,
  { rules }: { readonly rules?: string },
): Promise<Status> {
  const compilation = rules === undefined ? undefined : compileFile(rules);
  if (compilation && !compilation.program) throw new ProblemError(compilation.problems);
  const message = name === undefined ? undefined : readMessage(name, await readInput([name]));
  const scope = openScope(compilation?.program, undefined, message, {
    read: readDisk,
    baseUri: fileToUri(resolve(".") + sep),
  });
  try {
    const output = guarded(activityOn("expression", "The expression"), () =>
      scope
        .evaluate(expression, message)
        .map((item) => `${itemText(item)}\n`)
        .join(""),
    );
    process.stdout.write(process.stdout.isTTY ? printable(output) : output);
    return Status.Clean;
  } catch (thrown) {
    const { code, message: text, span = { from: 0, to: expression.length } } = asXPathError(thrown);
    const source = new Source("expression", expression);
    const place = source.place(span.from, span.to);
    printProblems([errorAt(place, code, `${text} (${code})`)]);
    process.stderr.write(excerpt(source, place, { colour: false, shown: String }, "error"));
    return Status.Trouble;
  }
}
