#!/usr/bin/env node
/** The command line. Each command's code is loaded only when it runs. */
import { Argument, Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { ProblemError } from "../engine/problem.js";
import { printable } from "../reports/style.js";
import type { DiffFlags } from "./diff.js";
import { expandGlobs } from "./globs.js";
import { FORMATS } from "./job.js";
import { addLimitOptions } from "./limit-options.js";
import type { RunFlags } from "./run.js";
import type { ServeFlags } from "./serve.js";
import { guardStreams } from "./streams.js";
import { Status, printProblems, version } from "./terminal.js";
import type { TestFlags } from "./test.js";
import type { UserFlags } from "./user.js";
import type { ValidateFlags } from "./validate.js";

function parameter(text: string, others: Readonly<Record<string, string>> = {}): Record<string, string> {
  const equals = text.indexOf("=");
  if (equals < 1) throw new InvalidArgumentError("Write it as NAME=VALUE.");
  return { ...others, [text.slice(0, equals)]: text.slice(equals + 1) };
}

function positive(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number, at least 1.");
  return Number(text);
}

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("Give a number from 0 to 65535.");
  return Number(text);
}

const collect = (file: string, others: readonly string[] = []): string[] => [...others, file];

const format = (choices: readonly string[]): Option =>
  new Option("--format <format>", "the form of the output").choices(choices).default("text");

const finish = (status: Status): void => void (process.exitCode = status);

const program = new Command("rulewright")
  .description("An editor and a fast validator for business rules written in Schematron.")
  .version(version)
  .hook("preAction", expandGlobs)
  .addHelpText(
    "after",
    "\nExit status: 0 clean; 1 a finding of severity error or fatal, a failed test or a difference;\n2 something could not be read, compiled or evaluated.",
  )
  .configureOutput({ outputError: (text, write) => write(printable(text)) })
  .exitOverride();

program
  .command("edit")
  .description("open the editor")
  .argument("[path]", "a rule file or a folder")
  .option("--message <file>", "a message to open too; may be repeated", collect)
  .option("--browser", "serve the editor to a browser, and print its URL")
  .option("--no-open", "do not start the browser")
  .action(async (path: string | undefined, flags: { message?: string[]; browser?: boolean; open: boolean }) => {
    await (await import("./edit.js")).edit(path, flags);
  });

program
  .command("validate")
  .description("run rules over messages")
  .argument("<rules>", "a Schematron file, or an XSD or RELAX NG file with rules in it")
  .argument("<message...>", "XML or JSON files, folders of them, or - for the standard input")
  .option("--phase <id>", "a phase, #ALL or #ANY (default: the schema's default phase)")
  .option("--param <name=value>", "set a top-level param or let; may be repeated", parameter)
  .option("--lang <language>", "keep the diagnostics in this language")
  .option("--xsd <file>", "validate each message against this XML Schema too")
  .addOption(format(FORMATS))
  .option("--explain", "show the value of each part of a failed test (text and jsonl)")
  .option("--profile", "print the slowest rules, with load, compile and run times, on the standard error")
  .option("--jobs <n>", "the most threads to use (default: one for each core)", positive)
  .action(async (rules: string, messages: string[], flags: ValidateFlags) => {
    finish(await (await import("./validate.js")).validateCommand(rules, messages, flags));
  });

program
  .command("run")
  .description("apply the rules' actions, and print the revised message")
  .argument("<rules>", "a Schematron file")
  .argument("<message>", "an XML or JSON file, or - for the standard input")
  .option("--phase <id>", "a phase, #ALL or #ANY (default: the schema's default phase)")
  .option("--param <name=value>", "set a top-level param or let; may be repeated", parameter)
  .addOption(format(["text", "jsonl"]))
  .option("-o, --output <file>", "write to this file, in place of the standard output")
  .action(async (rules: string, message: string, flags: RunFlags) => {
    finish(await (await import("./run.js")).runCommand(rules, message, flags));
  });

program
  .command("check")
  .description("report problems in the rules themselves")
  .argument("<rules...>", "Schematron files")
  .option("--message <file>", "a message to compare the rules' names with; may be repeated", collect)
  .addOption(format(["text", "jsonl"]))
  .action(async (files: string[], flags: { format: "text" | "jsonl"; message?: string[] }) => {
    finish((await import("./check.js")).checkCommand(files, flags));
  });

program
  .command("test")
  .description("run rule tests")
  .argument("<path...>", "files of tests, rules with tests beside them, or folders")
  .option("--rules <rules>", "the rules to test (default: those that the tests name or stand beside)")
  .option("--xsd <file>", "fail each test whose message is not valid against this XML Schema")
  .option("--filter <text>", "run only the tests with this text in their headings, description or clause")
  .addOption(format(["text", "jsonl", "junit"]))
  .option("--coverage", "print which assertions were seen passing and failing, and write LCOV")
  .option("--lcov <file>", "where --coverage writes, which it implies (default: lcov.info)")
  .option("--update", "record the findings for each NAME.context file in NAME.expected.json")
  .option("--watch", "run again whenever the tests, rules or messages change")
  .action(async (paths: string[], flags: TestFlags) => {
    finish(await (await import("./test.js")).testCommand(paths, flags));
  });

program
  .command("diff")
  .description("list the findings that appear or disappear between two versions of the rules")
  .argument("<old>", "the rules as they were")
  .argument("<new>", "the rules as they are")
  .argument("<message...>", "XML or JSON files, folders of them, or - for the standard input")
  .option("--phase <id>", "a phase, #ALL or #ANY (default: each schema's default phase)")
  .addOption(format(["text", "jsonl"]))
  .action(async (before: string, after: string, messages: string[], flags: DiffFlags) => {
    finish(await (await import("./diff.js")).diffCommand(before, after, messages, flags));
  });

program
  .command("xpath")
  .description("evaluate an XPath 3.1 expression, and print each item on a line")
  .argument("<expression>")
  .argument("[message]", "an XML or JSON file to start from, or - for the standard input")
  .option("--rules <rules>", "use the prefixes, variables, functions and XPath version of these rules")
  .action(async (expression: string, message: string | undefined, flags: { rules?: string }) => {
    finish(await (await import("./xpath.js")).xpathCommand(expression, message, flags));
  });

program
  .command("import")
  .description("convert sentences or a decision table to rules, a model to .bom, or a spreadsheet to tests")
  .argument(
    "<file>",
    "an .xlsx, CSV, .txt or .dmn file; or an XSD, a .bom file, a JAR, a sample message or a folder of them",
  )
  .requiredOption("-o, --output <file>", "the file to write")
  .option("--units <table>", "a JSON file that adds to the built-in units, or replaces them")
  .option("--rules <rules>", "name the sentences of these rules that the model breaks")
  .option("--model <file>", "the model that a .txt file of sentences speaks of")
  .action(async (file: string, flags: { output: string; model?: string; rules?: string; units?: string }) => {
    finish(await (await import("./import.js")).importCommand(file, flags));
  });

program
  .command("serve")
  .description("answer REST and SOAP calls with the rules in a folder, and print the URL")
  .argument("<folder>", "holds APP/RULESET.sch or APP/VERSION/RULESET.sch")
  .option("--port <n>", "the port; 0 takes a free one", port, 9080)
  .option("--host <address>", "the address; any but loopback needs users, and TLS or a proxy", "127.0.0.1")
  .option("--users <file>", "require a login, with the users and roles in this file")
  .option("--context-root <path>", "put every route under this path")
  .option("--cert <file>", "serve HTTPS with this PEM certificate")
  .option("--key <file>", "the certificate's private key")
  .option("--behind-proxy", "a proxy provides TLS; believe its X-Forwarded headers")
  .option("--jobs <n>", "the most threads to run rules on (default: one for each core)", positive)
  .option("--queue <n>", "the most requests that may wait for a thread (default: 128)", positive)
  .addHelpText(
    "after",
    `
Routes, where PATH is APP[/VERSION]/RULESET:
  POST /DecisionService/rest/PATH          decide on an XML or JSON body
  GET  /DecisionService/rest/PATH/openapi  describe it; /json, /xml: a sample
  GET  /DecisionService/ws/PATH?wsdl       describe it for SOAP 1.1
  GET  /DecisionService/run                a page to try the rules on
  GET  /health

Here --timeout is 10 by default. "rulewright user add" makes the users file.`,
  )
  .action(async (folder: string, flags: ServeFlags) => {
    await (await import("./serve.js")).serveCommand(folder, flags);
  });

program.commands.forEach(addLimitOptions);

program
  .command("user")
  .description("add a user of the decision service, with a password from a prompt or the standard input")
  .addArgument(new Argument("<action>", "what to do").choices(["add"]))
  .argument("<name>", "the name to log in with")
  .requiredOption("--users <file>", "the users file, which is made if it is missing")
  .option("--role <role>", "a role, such as resServiceUsers; may be repeated", collect)
  .option("--group <group>", "a group that the file defines; may be repeated", collect)
  .option("--replace", "give an existing user a new password, and any roles or groups named")
  .addHelpText(
    "after",
    `
resServiceUsers may call the rules. resAdministrators, resDeployers and
resMonitors may also open the test page.`,
  )
  .action(async (_action: "add", name: string, flags: UserFlags) => {
    await (await import("./user.js")).addUserCommand(name, flags);
  });

guardStreams();

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof ProblemError) printProblems(error.problems, ...program.args);
  else if (!(error instanceof CommanderError))
    process.stderr.write(`rulewright: error: ${printable(error instanceof Error ? error.message : String(error))}\n`);
  finish(error instanceof CommanderError && error.exitCode === 0 ? Status.Clean : Status.Trouble);
}
