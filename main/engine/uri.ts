/** URI references (RFC 3986), and how the names of files map to them. */

const PARTS = /^(?:([A-Za-z][A-Za-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(#.*)?$/s;

type Parts = [
  whole: string,
  scheme: string | undefined,
  host: string | undefined,
  path: string,
  query?: string,
  fragment?: string,
];

const partsOf = (uri: string): Parts => PARTS.exec(uri) as unknown as Parts;

export const hasScheme = (uri: string): boolean => partsOf(uri)[1] !== undefined;

/** The base may be relative, as the names that an injected reader knows often are. */
export function resolveUri(reference: string, base: string): string {
  let [, scheme, host, path, query, fragment] = partsOf(reference);
  if (scheme === undefined) {
    const [, baseScheme, baseHost, basePath, baseQuery] = partsOf(base);
    scheme = baseScheme;
    if (host === undefined) {
      host = baseHost;
      if (path === "") [path, query] = [basePath, query ?? baseQuery];
      else if (!path.startsWith("/")) {
        path = (host !== undefined && basePath === "" ? "/" : basePath.slice(0, basePath.lastIndexOf("/") + 1)) + path;
      }
    }
  }
  fragment ??= "";
  return `${scheme ? `${scheme}:` : ""}${host === undefined ? "" : `//${host}`}${withoutDots(path)}${query ?? ""}${fragment}`;
}

function withoutDots(path: string): string {
  const kept: string[] = [];
  const floor = path.startsWith("/") ? 1 : 0;
  const segments = path.split("/");
  for (const segment of segments) {
    if (segment === ".." && kept.length > floor && kept.at(-1) !== "..") kept.pop();
    else if (segment === ".." ? floor === 0 : segment !== ".") kept.push(segment);
  }
  if (/^\.\.?$/.test(segments[segments.length - 1])) kept.push("");
  return kept.join("/");
}

const encodePath = (path: string): string =>
  /^[\w./-]*$/.test(path) ? path : encodeURI(path.replace(/\p{Cs}/gu, "\uFFFD")).replace(/[?#]/g, encodeURIComponent);

/** An absolute path gives a `file:` URI, and any other name a relative reference. */
export function fileToUri(name: string): string {
  // Windows' prefix for long paths.
  const file = name.replace(/^\\\\\?\\(UNC\\)?/i, (_, share) => (share ? "\\\\" : ""));
  if (file.startsWith("/")) return `file://${encodePath(file)}`;
  const path = encodePath(file.replaceAll("\\", "/"));
  if (/^[A-Za-z]:\//.test(path)) return `file:///${path}`;
  return file.startsWith("\\\\") ? `file:${path}` : path.replaceAll(":", "%3A");
}

const decoded = (text: string): string =>
  text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });

/**
 * The file that a URI names, or `undefined` if it is somewhere else. `near` is a file that the user chose:
 * a Windows share is local only if that file is on the same host.
 */
export function uriToFile(uri: string, near = ""): string | undefined {
  const [, scheme, host = "", encoded] = partsOf(uri);
  const path = decoded(encoded);
  if (scheme !== undefined && scheme.toLowerCase() !== "file") return undefined;
  if (host !== "") {
    const nearHost = near.startsWith("\\\\") ? partsOf(fileToUri(near))[2] : undefined;
    const server = decoded(host);
    if (server.toLowerCase() === decoded(nearHost ?? "").toLowerCase())
      return `\\\\${server}${path.replaceAll("/", "\\")}`;
    if (server.toLowerCase() !== "localhost") return undefined;
  }
  if (/^[/\\]{2}/.test(path)) return undefined;
  if (!/^\/[A-Za-z]:\//.test(path)) return path;
  // One file gets one name, however its drive is written.
  const [drive, nearDrive] = [path.slice(1, 3), near.slice(0, 2)];
  return (drive.toUpperCase() === nearDrive.toUpperCase() ? nearDrive : drive) + path.slice(3).replaceAll("/", "\\");
}

/** The start of a `file:` URI that no Windows path climbs out of: a drive or a share. */
const VOLUME = /^file:\/\/(?:\/[a-z]:|(?!localhost\/)[^/]+\/[^/]+)(?=\/)/i;

/** Resolves an `href` as people write it: perhaps with backslashes, spaces, a drive letter or too many slashes. */
export function resolveHref(href: string, base: string): string {
  const reference = href
    .trim()
    .replaceAll("\\", "/")
    .replace(/^(?:file:\/*([a-z])[:|]|([a-z]):)\//i, "file:///$1$2:/")
    .replace(/^file:\/{4,}/i, "file://");
  const [volume] = VOLUME.exec(base) ?? [];
  if (volume === undefined || hasScheme(reference) || reference.startsWith("//")) return resolveUri(reference, base);
  if (/^\/[a-z]:\//i.test(reference)) return resolveUri(`file://${reference}`, base);
  return volume + resolveUri(reference, base.slice(volume.length));
}
