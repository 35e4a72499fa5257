/** The style sheet of an HTML report. It follows the reader's theme, and prints in the light one. */
export const STYLE = `
:root { color-scheme: light; --page: #f3f4f8; --card: #fff; --raised: #f7f8fa; --line: #e0e3ea; --text: #1d2230;
  --muted: #5a6275; --accent: #4150cf; --bad: #bf2436; --warning: #8a5700; --info: #1261b0; --good: #14703f; --mark: #ffeeb0 }
@media screen and (prefers-color-scheme: dark) {
  :root { color-scheme: dark; --page: #111318; --card: #1b1e25; --raised: #22262f; --line: #2e333e; --text: #e2e5ec;
    --muted: #9ea6b7; --accent: #9aa8ff; --bad: #ff8f96; --warning: #ecba5e; --info: #7dbcff; --good: #6ad39a; --mark: #4d421c }
}
* { box-sizing: border-box }
body { max-width: 1080px; margin: 0 auto; padding: 40px 24px; background: var(--page); color: var(--text);
  font: 14px/1.5 Inter, system-ui, -apple-system, "Segoe UI", sans-serif; overflow-wrap: anywhere }
h1, h2, h3, p, dl, dd, ol, pre { margin: 0; padding: 0 }
h1 { margin: 2px 0 10px; font-size: 26px; line-height: 1.25; letter-spacing: -.015em }
h2 { margin: 32px 0 10px; font-size: 16px }
h3 { flex: 1; font-size: 14px }
a { color: var(--accent); text-decoration: none }
a:hover { text-decoration: underline }
code, pre { font: 12px/1.6 ui-monospace, "JetBrains Mono", Consolas, monospace; font-variant-ligatures: none }
.kicker { color: var(--accent); font-size: 12px; font-weight: 600; letter-spacing: .06em; text-transform: uppercase }
.quiet, dt, thead, footer { color: var(--muted) }
.facts, .facts div, .caption, article > header { display: flex; flex-wrap: wrap; align-items: baseline; gap: 2px 8px }
.facts { gap: 2px 24px; font-size: 13px }
.card { overflow: hidden; border: 1px solid var(--line); border-radius: 10px; background: var(--card) }
.summary { margin-top: 24px; padding: 18px 20px }
.summary > p { font-size: 17px; font-weight: 600 }
.bar { display: flex; gap: 2px; height: 8px; margin: 12px 0 16px; overflow: hidden; border-radius: 4px; print-color-adjust: exact }
.bar span { min-width: 4px; background: currentColor }
.figures { display: flex; flex-wrap: wrap; gap: 12px 44px }
.figures dt { font-size: 12px }
.figures dd { font-size: 24px; font-weight: 600; line-height: 1.2 }
.fatal, .error, .invalid { color: var(--bad) }
.warning, .unevaluated, .unreadable { color: var(--warning) }
.info { color: var(--info) }
.valid { color: var(--good) }
.skipped { color: var(--muted) }
.pill { padding: 1px 8px; border-radius: 10px; background: color-mix(in srgb, currentColor 10%, var(--card));
  font-size: 12px; font-weight: 600; white-space: nowrap }
table { width: 100%; border-collapse: collapse; font-size: 13px }
th, td { padding: 7px 14px; text-align: left; vertical-align: baseline }
thead th { background: var(--raised); font-size: 12px; font-weight: 500; white-space: nowrap }
tbody th { min-width: 9em; font-weight: 600 }
tbody tr, li { border-top: 1px solid var(--line) }
.number { width: 1%; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
article + article { margin-top: 14px }
article > header { padding: 10px 14px; background: var(--raised) }
article:target, li:target { outline: 2px solid var(--accent); outline-offset: -2px }
li { display: grid; gap: 5px; padding: 12px 14px; list-style: none }
.caption .quiet { margin-left: auto; font-size: 12px }
pre { padding: 6px 10px; border-radius: 6px; background: var(--raised); color: var(--muted); white-space: pre-wrap }
mark { border-radius: 3px; background: var(--mark); color: var(--text); print-color-adjust: exact }
.note { padding-left: 10px; border-left: 2px solid var(--line); color: var(--muted) }
summary { width: fit-content; color: var(--muted); font-size: 12px; cursor: pointer }
details dl { display: grid; grid-template-columns: max-content 1fr; align-items: baseline; gap: 2px 14px; margin-top: 4px; font-size: 12px }
footer { margin-top: 32px; font-size: 12px }
@page { margin: 16mm }
@media print {
  body { max-width: none; padding: 0; background: none; font-size: 10pt }
  a { color: inherit }
  .card { overflow: visible; border-radius: 0 }
  thead th, article > header { background: none }
  tr, li, .summary { break-inside: avoid }
  h2, article > header { break-after: avoid }
  summary { display: none }
  details::details-content { content-visibility: visible }
}
`;
