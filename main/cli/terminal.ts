/** What the commands share: exit statuses, names of files, and problems. */
import { readFileSync } from "node:fs";
import { isAbsolute, relative, resolve } from "node:path";
import type { Problem } from "../engine/problem.js";
import { type Compilation, RulesCompiler } from "../engine/schematron/compile.js";
import { readDisk } from "../library/disk.js";
import { loadXQuery } from "../library/xquery.js";
import { problemLine } from "../reports/style.js";

/** This module is built into a file directly under dist/. */
export const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as {
  version: string;
};

export const enum Status {
  Clean,
  Findings,
  Trouble,
}

/** The engine works with absolute paths. People read the name that they typed, or one from the current folder. */
export function namer(...typed: string[]): (file: string) => string {
  return (file) => {
    const near = isAbsolute(file) && !typed.every(isAbsolute) ? relative(".", file) : file;
    return typed.find((name) => resolve(name) === file) ?? (near.length < file.length ? near : file);
  };
}

export function printProblems(problems: readonly Problem[], ...typed: string[]): void {
  const shown = namer(...typed);
  if (problems.length > 0) process.stderr.write(problems.map((problem) => problemLine(problem, { shown })).join(""));
}

export const compileFile = (rules: string, params?: Readonly<Record<string, string>>): Compilation =>
  new RulesCompiler(readDisk, { params, loadXQuery }).compile(resolve(rules));

export const wantsColour = (): boolean => (process.stdout.isTTY && process.stdout.hasColors()) === true;
