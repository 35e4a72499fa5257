/** The certificate and its key, which are renewed while the service runs. */
import { X509Certificate, createPrivateKey } from "node:crypto";
import { createSecureContext } from "node:tls";
import { readBytes, reasonFor } from "../../workspace/disk.js";
import { keepPolling } from "./watch.js";

export interface Tls {
  readonly cert: Buffer;
  readonly key: Buffer;
}

export type TlsFiles = Readonly<Record<keyof Tls, string>>;

async function readPair(files: TlsFiles): Promise<Tls> {
  const read = (file: string): Promise<Buffer> =>
    readBytes(file).catch((error: unknown) => Promise.reject(new Error(`Cannot read ${file}. ${reasonFor(error)}`)));
  return { cert: await read(files.cert), key: await read(files.key) };
}

function checked(tls: Tls, files: TlsFiles): Tls {
  try {
    createSecureContext(tls);
    // Node takes a key of another type than the certificate's, and then fails every handshake.
    if (!new X509Certificate(tls.cert).checkPrivateKey(createPrivateKey(tls.key))) throw new Error("they do not match");
    return tls;
  } catch (error) {
    throw new Error(`${files.cert} and ${files.key} are not a PEM certificate and its key (${reasonFor(error)}).`);
  }
}

/** Throws an `Error` that says what is wrong with the files. */
export const readTls = async (files: TlsFiles): Promise<Tls> => checked(await readPair(files), files);

/** Calls `renew` whenever the files hold another good pair than the one in use. Gives a way to stop. */
export function watchTls(
  files: TlsFiles,
  first: Tls,
  renew: (tls: Tls) => void,
  log: (line: string) => void,
): () => void {
  let inUse = first;
  let complaint = "";
  return keepPolling(async () => {
    try {
      const latest = await readPair(files);
      if (!latest.cert.equals(inUse.cert) || !latest.key.equals(inUse.key)) {
        renew(checked(latest, files));
        inUse = latest;
        log(`Reloaded the certificate from ${files.cert}.`);
      }
      complaint = "";
    } catch (error) {
      const line = `${(error as Error).message} The last good certificate stays in use.`;
      if (line !== complaint) log(line);
      complaint = line;
    }
  });
}
