/** The test page. It is one document, and its policy lets it run only its own script and call only its own origin. */
import { createHash } from "node:crypto";
import { escapeAttribute, escapeText } from "../../engine/tree/serialize.js";
import type { Address } from "../decisions.js";
import { SCRIPT } from "./script.js";
import { STYLE } from "./style.js";

const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const POLICY = [
  "default-src 'none'",
  `script-src ${hashOf(SCRIPT)}`,
  `style-src ${hashOf(STYLE)}`,
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

function optionFor({ app, version, ruleset }: Address, contextRoot: string): string {
  const steps = version === undefined ? [app, ruleset] : [app, version, ruleset];
  const path = `${contextRoot}/DecisionService/rest/v1/${steps.map(encodeURIComponent).join("/")}`;
  return `<option value="${escapeAttribute(path)}">${escapeText(steps.join(" / "))}</option>`;
}

const form = (options: string): string => `
<form id="form">
  <h2>Request</h2>
  <div class="row">
    <label class="wide">Ruleset <select id="ruleset">${options}</select></label>
    <label>Format <select id="format"><option value="json">JSON</option><option value="xml">XML</option></select></label>
    <label>Phase <input id="phase" size="10" placeholder="default"></label>
  </div>
  <label>Message <textarea id="body" rows="22" wrap="off" spellcheck="false"></textarea></label>
  <div class="row">
    <button class="primary">Send</button>
    <button type="button" id="sample">Load sample</button>
    <a id="openapi">OpenAPI</a>
    <a id="wsdl">WSDL</a>
  </div>
</form>
<section aria-labelledby="answer-title">
  <h2 id="answer-title">Answer</h2>
  <p id="status" role="status">Send a message to see the decision.</p>
  <div id="answer" hidden>
    <p class="faint">Decision <code id="id"></code></p>
    <div><h3>Warnings</h3><ul id="warnings"></ul></div>
    <div><h3>Findings</h3><ul id="findings"></ul></div>
    <div><h3>Printed lines</h3><ul id="printed"></ul></div>
    <label>Revised message <textarea id="revised" rows="14" wrap="off" readonly></textarea></label>
  </div>
</section>`;

/** `contextRoot` is empty, or a path without a final slash. */
export function testPage(
  rulesets: readonly Address[],
  contextRoot: string,
): { html: string; headers: Record<string, string> } {
  const options = rulesets.map((ruleset) => optionFor(ruleset, contextRoot)).join("");
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Rulewright decision service</title>
<style>${STYLE}</style>
</head>
<body>
<header><h1>Rulewright <span class="faint">decision service</span></h1></header>
<main>${options ? form(options) : "<p>There is no ruleset that you can call. Deploy one, and reload this page.</p>"}</main>
${options && `<script type="module">${SCRIPT}</script>`}
</body>
</html>
`;
  const headers = {
    "content-type": "text/html; charset=utf-8",
    "content-security-policy": POLICY,
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cache-control": "no-store",
  };
  return { html, headers };
}
