// Loads the real `rulewright serve` on loopback, and checks every answer against what `validate` says.
import { execFile, spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { linkSync, mkdirSync, openSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { basename, dirname, join, relative } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { root } from "../../scripts/run.js";
import { order } from "./generate.js";

const CONNECTIONS = 16;
const MEMORY_SAMPLES = 40;
const PATIENCE_MS = 60_000;
const CLI = join(root, "dist/cli.js");

function rulewright(args, options) {
  const result = spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
  if (result.status !== 0 && result.status !== 1) throw new Error(`rulewright ${args[0]} failed. ${result.stderr}`);
  return result.stdout;
}

/** Every third generated order has a wrong total. */
function messagesFrom(named) {
  if (named === undefined)
    return Array.from({ length: 30 }, (_, at) => order(40, at).replace("<total>", at % 3 ? "$&" : "$&1"));
  const isFolder = statSync(named).isDirectory();
  const files = isFolder ? readdirSync(named).map((name) => join(named, name)) : [named];
  return files.filter((file) => /\.xml$/i.test(file)).map((file) => readFileSync(file));
}

/** Copies the rules, with what lies beside and under them, but for the folder `besides`. */
function deploy(rules, app, besides) {
  for (const name of readdirSync(dirname(rules), { recursive: true })) {
    const file = join(dirname(rules), name);
    if (!relative(besides, file).startsWith("..") || !statSync(file).isFile()) continue;
    mkdirSync(dirname(join(app, name)), { recursive: true });
    writeFileSync(join(app, name), readFileSync(file));
  }
}

/** What `validate` finds in each message, and how many it does in a second, less its start-up. */
function yardstick(folder, rules, messages, requests) {
  const [distinct, batch] = ["distinct", "batch"].map((name) => join(folder, name));
  for (const made of [distinct, batch]) mkdirSync(made);
  const fileOf = (at) => join(distinct, `${at % messages.length}.xml`);
  messages.forEach((message, at) => writeFileSync(fileOf(at), message));
  for (let at = 0; at < requests; at++) linkSync(fileOf(at), join(batch, `${at}.xml`));
  const validate = (path, options) => rulewright(["validate", rules, path, "--format", "jsonl"], options);
  const expected = validate(distinct).trim().split("\n").map(JSON.parse);
  const [startUp, whole] = [fileOf(0), batch].map((path) => {
    const start = performance.now();
    validate(path, { stdio: ["ignore", "ignore", "pipe"] });
    return performance.now() - start;
  });
  return { expected, validateRate: (requests * 1000) / (whole - startUp) };
}

const unescaped = (xml) => xml.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

const FIELDS = /<(valid|id|location)>([^<]*)|<(?:diagnostics|properties)>[^]*?<source>/g;

/** The verdict, and each finding's id and location, from the part of an answer that comes before the parameters. */
function verdictIn(head) {
  let verdict = "";
  let id = "";
  for (const [, name, value] of head.matchAll(FIELDS)) {
    if (name === "valid") verdict = value;
    if (name === "id") id = value;
    if (name !== "location") continue;
    verdict += `\n${id} ${value}`;
    id = "";
  }
  return unescaped(verdict);
}

const verdictOf = ({ valid, findings }) =>
  [valid, ...findings.map(({ id, location }) => `${id ?? ""} ${location}`)].join("\n");

/** A client that costs little, since it shares the cores: one request at a time, keeping only the start of an answer. */
async function connection(port) {
  const END = "</__Decision__>";
  let waiting;
  const hear = (count, buffer) => {
    const answer = waiting;
    answer.size += count;
    if (!answer.hasHead) {
      const end = buffer.subarray(0, count).indexOf(END);
      answer.text += buffer.latin1Slice(0, end < 0 ? count : end + END.length);
      answer.hasHead = end >= 0 || answer.text.includes(END);
    }
    if (answer.total === undefined) {
      const start = answer.text.indexOf("\r\n\r\n") + 4;
      if (start < 4) return;
      answer.total = start + Number(/\ncontent-length: (\d+)/i.exec(answer.text)?.[1]);
    }
    if (answer.size < answer.total) return;
    const [head] = answer.text.split(END, 1);
    answer.resolve(/[\x80-\xFF]/.test(head) ? Buffer.from(head, "latin1").toString() : head);
  };
  const onread = { buffer: Buffer.allocUnsafe(2 ** 18), callback: hear };
  const socket = connect({ port, host: "127.0.0.1", noDelay: true, timeout: PATIENCE_MS, onread });
  await once(socket, "connect");
  for (const event of ["error", "close", "timeout"])
    socket.on(event, () => waiting?.reject(new Error(`An answer was lost (${event}).`)));
  return {
    send: (pieces) =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject, text: "", size: 0, hasHead: false, total: undefined };
        socket.cork();
        for (const piece of pieces) socket.write(piece);
        socket.uncork();
      }),
    close: () => socket.destroy(),
  };
}

async function megabytesOf(pid) {
  // Starting a program takes as long as many requests do.
  if (process.platform === "linux")
    return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
  const { stdout } = await promisify(execFile)("ps", ["-o", "rss=", "-p", `${pid}`]);
  return Number(stdout) / 1024;
}

async function load({ port, pid, heading, messages, expected, requests }) {
  const verdicts = expected.map(verdictOf);
  const memory = [];
  let [sent, answered, findings] = [0, 0, 0];
  const client = async () => {
    const { send, close } = await connection(port);
    try {
      while (sent < requests) {
        const at = sent++;
        const which = at % messages.length;
        // It goes last in the root element, where it moves nothing that a finding could name.
        const id = `<__DecisionID__>request-${at}</__DecisionID__>`;
        const message = messages[which];
        const cut = message.lastIndexOf("</");
        const length = `Content-Length: ${message.length + id.length}\r\n\r\n`;
        const head = await send([heading + length, message.subarray(0, cut), id, message.subarray(cut)]);
        if (!head.startsWith("HTTP/1.1 200") || !head.includes(id) || verdictIn(head) !== verdicts[which])
          throw new Error(`Request ${at} got a wrong answer. Expected:\n${verdicts[which]}\nReceived:\n${head}`);
        findings += expected[which].findings.length;
        if (++answered % Math.ceil(requests / MEMORY_SAMPLES) === 0) memory.push(megabytesOf(pid));
      }
    } finally {
      close();
    }
  };
  const start = performance.now();
  await Promise.all(Array.from({ length: CONNECTIONS }, client));
  const rate = (answered * 1000) / (performance.now() - start);
  const samples = await Promise.all(memory);
  const quarter = (at) => samples.slice((samples.length * at) / 4, (samples.length * (at + 1)) / 4);
  return { answered, findings, rate, early: quarter(1), late: quarter(3) };
}

/** `named` is an XML message or a folder of them. Throws at the first answer that is wrong or lost. */
export async function underLoad(scratch, rules, named, requests) {
  const folder = join(scratch, "service");
  const [served, users] = ["served", "users.json"].map((name) => join(folder, name));
  deploy(rules, join(served, "bench"), folder);
  const messages = messagesFrom(named).map((message) => Buffer.from(message));
  const { expected, validateRate } = yardstick(folder, rules, messages, requests);

  const password = randomUUID();
  rulewright(["user", "add", "bench", "--role", "resServiceUsers", "--users", users], { input: `${password}\n` });
  const command = [CLI, "serve", served, "--port", "0", "--users", users];
  // The log goes to a file, as it would in use, rather than through this process.
  const log = join(folder, "log");
  const server = spawn(process.execPath, command, { stdio: ["ignore", "pipe", openSync(log, "w")] });
  const exit = once(server, "exit");
  try {
    const [url] = await Promise.race([once(createInterface(server.stdout), "line"), exit]);
    if (typeof url !== "string") throw new Error(`The service did not start. ${readFileSync(log, "utf8")}`);
    const { host, port } = new URL(url);
    const heading = [
      `POST /DecisionService/rest/bench/${encodeURIComponent(basename(rules, ".sch"))} HTTP/1.1`,
      `Host: ${host}`,
      `Authorization: Basic ${btoa(`bench:${password}`)}`,
      "Content-Type: application/xml",
      "",
    ].join("\r\n");
    return {
      ...(await load({ port: Number(port), pid: server.pid, heading, messages, expected, requests })),
      validateRate,
    };
  } finally {
    server.kill();
    await exit;
  }
}
