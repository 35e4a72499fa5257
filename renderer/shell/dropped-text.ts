/** Decodes a dropped file whose path the host cannot tell. Throws if its bytes are not in its encoding. */
export function decode(bytes: Uint8Array): string {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const marked = start.startsWith("\xff\xfe") ? "utf-16le" : start.startsWith("\xfe\xff") ? "utf-16be" : undefined;
  const declared = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/.exec(start)?.[1];
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  const encoding = marked ?? (declared && !/^utf-16/i.test(declared) ? declared : "utf-8");
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

/** Whether the root element is in one of Schematron's namespaces. */
export function looksLikeRules(text: string): boolean {
  const content = text.replace(/<!--.*?-->|<\?.*?\?>/gs, "");
  const [tag = "", prefix] = /<(?:([\w.-]+):)?[\w.-]+(?:"[^"]*"|'[^']*'|[^>"'])*>/.exec(content) ?? [];
  const wanted = prefix ? `xmlns:${prefix}` : "xmlns";
  const declaration = [...tag.matchAll(/([\w.:-]+)\s*=\s*["']([^"']*)/g)].find(([, name]) => name === wanted);
  return /^http:\/\/(purl\.oclc\.org\/dsdl|www\.ascc\.net\/xml)\/schematron$/.test(declaration?.[2] ?? "");
}
