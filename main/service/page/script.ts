/** Runs in the test page. Whatever it shows goes in as text, never as markup. */
export const SCRIPT = String.raw`
const $ = (id) => document.getElementById(id);
// By the origin, since a page that was opened with a password in its URL cannot fetch a relative one.
const endpoint = () => location.origin + $("ruleset").value;
let [sample, turn] = ["", 0];

function element(name, className, ...content) {
  const made = Object.assign(document.createElement(name), { className });
  made.append(...content);
  return made;
}

function say(text, tone) {
  Object.assign($("status"), { textContent: text, className: tone });
  $("answer").hidden = true;
}

const xmlOf = (text) => new DOMParser().parseFromString(text, "application/xml").documentElement;
const named = (parent, name) => [...parent.children].filter((child) => child.localName === name);
const fieldsOf = (parent) => Object.fromEntries([...parent.children].map((one) => [one.localName, one.textContent]));

// The parameters are cut from the text, so that their digits and their layout stay as they are.
function readJson(text) {
  const { __DecisionID__: id, __Decision__: decision } = JSON.parse(text);
  const revised = text.slice(0, text.lastIndexOf('\n  "__DecisionID__"')).replace(/,$/, "") + "\n}";
  return { ...decision, id, revised };
}

function readXml(text) {
  const [id, decision] = xmlOf(text).children;
  const { valid } = fieldsOf(decision);
  const end = "</__Decision__>\n";
  return {
    id: id.textContent,
    valid: valid === "true",
    warnings: named(decision, "warnings").map(fieldsOf),
    findings: named(decision, "findings").map(fieldsOf),
    printed: named(decision, "printed").map((line) => line.textContent),
    revised: text.slice(text.indexOf(end) + end.length, text.lastIndexOf("</")).trim(),
  };
}

function reasonOf({ status, text }) {
  try {
    return "Refused (" + status + "). " + (text.startsWith("{") ? JSON.parse(text) : fieldsOf(xmlOf(text))).message;
  } catch {
    return "Refused (" + status + ").";
  }
}

// It gives nothing if the call failed, or if a later one has taken its place.
async function call(url, options) {
  const own = ++turn;
  try {
    const response = await fetch(url, options);
    const text = await response.text();
    if (own === turn) return { status: response.status, text };
  } catch {
    if (own === turn) say("The service cannot be reached.", "error");
  }
}

async function loadSample() {
  const before = $("body").value;
  const answer = await call(endpoint() + "/" + $("format").value);
  if (!answer) return;
  if (answer.status === 406 && $("format").value === "json") {
    $("format").value = "xml";
    return loadSample();
  }
  if (answer.status !== 200) return say(reasonOf(answer), "error");
  if ($("body").value === before) $("body").value = sample = answer.text;
  say("Send a message to see the decision.", "faint");
}

function choose() {
  $("openapi").href = endpoint() + "/openapi";
  $("wsdl").href = endpoint().replace("/DecisionService/rest/v1/", "/DecisionService/ws/") + "?wsdl";
  // What the user has typed is never replaced unasked.
  if ($("body").value === sample) loadSample();
}

function list(id, items) {
  $(id).replaceChildren(...items);
  $(id).parentElement.hidden = items.length === 0;
}

async function send(event) {
  event.preventDefault();
  const [format, phase] = [$("format").value, $("phase").value.trim()];
  say("Deciding…", "faint");
  const answer = await call(endpoint() + (phase && "?phase=" + encodeURIComponent(phase)), {
    method: "POST",
    headers: { "content-type": "application/" + format },
    body: $("body").value.replace(/^(\s*<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*/, "$1UTF-8"),
  });
  if (!answer) return;
  if (answer.status !== 200) return say(reasonOf(answer), "error");
  const { id, valid, warnings, findings, printed, revised } = (format === "json" ? readJson : readXml)(answer.text);
  const count = findings.length + (findings.length === 1 ? " finding" : " findings");
  if (valid && warnings.length > 0) say("No errors, but the message may not have been fully checked.", "warning");
  else say((valid ? "Valid, with " : "Not valid, with ") + count + ".", valid ? "good" : "error");
  list("warnings", warnings.map(({ text }) => element("li", "", text)));
  list("findings", findings.map(({ severity, text, id, pattern, line }) => {
    const place = element("small", "faint", ["Line " + line, id ?? pattern].filter(Boolean).join(" · "));
    return element("li", "", element("b", severity, severity), text, place);
  }));
  list("printed", printed.map((line) => element("li", "", line)));
  $("id").textContent = id;
  $("revised").value = revised;
  $("answer").hidden = false;
}

$("form").addEventListener("submit", send);
$("sample").addEventListener("click", loadSample);
for (const id of ["ruleset", "format"]) $(id).addEventListener("change", choose);
choose();
`;
