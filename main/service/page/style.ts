export const STYLE = `
:root { color-scheme: light dark; --page: #f6f7f9; --field: #fff; --text: #1c2129; --faint: #566070; --line: #c9ced6;
  --accent: #4150cf; --on-accent: #fff; --bad: #b3261e; --warn: #855400; --good: #17692f; }
@media (prefers-color-scheme: dark) {
  :root { --page: #16191e; --field: #1f232a; --text: #e4e7ec; --faint: #a0a9b6; --line: #414855;
    --accent: #9aa8ff; --on-accent: #0d1b30; --bad: #ff958c; --warn: #e8bb5c; --good: #74d18f; }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; background: var(--page); color: var(--text); font: 14px/1.5 system-ui, sans-serif; }
header { padding: 12px 24px; border-bottom: 1px solid var(--line); background: var(--field); }
h1, h2, h3, p, ul { margin: 0; padding: 0; }
h1, h2 { font-size: 16px; }
h3, label { font-size: 13px; font-weight: 600; }
main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(380px, 100%), 1fr)); gap: 32px; padding: 20px 24px; }
form, section, #answer { display: flex; flex-direction: column; gap: 12px; min-width: 0; overflow-wrap: anywhere; }
label { display: flex; flex-direction: column; gap: 4px; min-width: 0; }
.row { display: flex; flex-wrap: wrap; gap: 12px; align-items: center; }
.wide { flex: 1 1 160px; }
select, input, textarea, button { padding: 6px 10px; border: 1px solid var(--line); border-radius: 6px;
  background: var(--field); color: inherit; font: 14px/1.4 system-ui, sans-serif; }
select, input, button { height: 34px; }
textarea, code { font: 13px/1.5 ui-monospace, monospace; resize: vertical; }
button { padding: 6px 16px; cursor: pointer; }
.primary { border-color: var(--accent); background: var(--accent); color: var(--on-accent); font-weight: 600; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
::placeholder { color: var(--faint); }
a, .info { color: var(--accent); }
li { padding: 6px 0; border-bottom: 1px solid var(--line); list-style: none; }
li b { margin-right: 8px; }
li small { display: block; }
#status { font-weight: 600; }
.faint, #status.faint { color: var(--faint); font-weight: 400; }
.error, .fatal { color: var(--bad); }
.warning { color: var(--warn); }
.good { color: var(--good); }
`;
