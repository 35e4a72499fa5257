// Turns the README and docs/ into the pages that Help shows.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { Marked } from "marked";
import { root } from "./run.js";

const HOME = "README.md";

/** @param {string} text */
const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** @returns {string} */
const plainText = (tokens) => tokens.map((token) => (token.tokens ? plainText(token.tokens) : token.text)).join("");

/** The anchor that GitHub gives a heading, so that a link works both there and here. */
function anchorOf(heading, taken) {
  const stem = heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");
  let anchor = stem;
  for (let n = 1; taken.includes(anchor); n++) anchor = `${stem}-${n}`;
  return anchor;
}

/** Where `href` leads from the page `from`, as a path from the root. A web address leads to no file. */
function targetOf(href, from) {
  if (URL.canParse(href)) return undefined;
  const [path, anchor = ""] = href.split("#").map(decodeURIComponent);
  return { file: path ? posix.join(posix.dirname(from), path) : from, anchor };
}

function readPage(file, files) {
  const text = readFileSync(join(root, file), "utf8");
  /** @type {string[]} */
  const anchors = [];
  /** @type {{ file: string, anchor: string }[]} */
  const links = [];
  /** @type {string[]} */
  const images = [];
  /** @type {{ info: string, text: string }[]} */
  const blocks = [];
  let title = "";
  const renderer = {
    heading({ tokens, depth }) {
      title ||= plainText(tokens);
      anchors.push(anchorOf(plainText(tokens), anchors));
      return `<h${depth} data-anchor="${anchors.at(-1)}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
    link({ href, tokens }) {
      const label = this.parser.parseInline(tokens);
      const target = targetOf(href, file);
      if (!target) return `<a href="${escaped(href)}" target="_blank" rel="noreferrer">${label}</a>`;
      links.push(target);
      return files.includes(target.file)
        ? `<a href="#/${escaped(`${target.file}#${target.anchor}`)}">${label}</a>`
        : label;
    },
    image({ href, text: description }) {
      const image = targetOf(href, file)?.file ?? href;
      images.push(image);
      return `<img src="manual/${escaped(image)}" alt="${escaped(description)}">`;
    },
    code({ lang = "", text: code }) {
      blocks.push({ info: lang, text: code });
      return false;
    },
    html: ({ text: markup }) => escaped(markup),
  };
  const html = new Marked({ renderer }).parse(text, { async: false });
  return { file, title, text, html, anchors, links, images, blocks };
}

/** The README's tables order the pages, and the head of a table's first column names their group. */
function listedPages() {
  const tables = new Marked().lexer(readFileSync(join(root, HOME), "utf8")).filter(({ type }) => type === "table");
  return tables.flatMap(({ header, rows }) =>
    rows.flatMap(([{ tokens }]) => tokens.flatMap(({ href }) => (href ? [[href, header[0].text]] : []))),
  );
}

/** Every page, in reading order. Those that the README does not list come last. */
export function readManual() {
  const docs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
  const files = [HOME, ...docs.toSorted().map((name) => `docs/${name}`)];
  /** @type {Map<string, string>} */
  const groups = new Map([[HOME, ""], ...listedPages().filter(([file]) => files.includes(file))]);
  for (const file of files) if (!groups.has(file)) groups.set(file, "More");
  return [...groups].map(([file, group]) => ({ ...readPage(file, files), group }));
}

/** Writes the module that renderer/help loads, and the images that its pages show. */
export function buildManual(folder) {
  const pages = readManual();
  const shown = pages.map(({ file, title, group, html }) => ({ file, title, group, html }));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "pages.js"), `export default ${JSON.stringify(shown)};\n`);
  // A missing image is for the docs' test to report. It need not stop a build.
  for (const image of pages.flatMap(({ images }) => images).filter((each) => existsSync(join(root, each)))) {
    mkdirSync(dirname(join(folder, image)), { recursive: true });
    copyFileSync(join(root, image), join(folder, image));
  }
}
