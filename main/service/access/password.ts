/** Salted scrypt hashes. Each holds its own cost, so the cost can rise without breaking a users file. */
import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";

interface Cost {
  /** The logarithm of scrypt's N. */
  readonly ln: number;
  readonly r: number;
  readonly p: number;
}

/** 32 MB, three times over. */
const COST: Cost = { ln: 15, r: 8, p: 3 };
const MOST_MEMORY = 2 ** 28;
const HASH = /^\$scrypt\$ln=([1-9]\d?),r=([1-9]\d?),p=([1-9]\d?)\$([A-Za-z\d+/]{22,})\$([A-Za-z\d+/]{43})$/;

function partsOf(hash: string): { cost: Cost; salt: Buffer; key: Buffer } | undefined {
  const match = HASH.exec(hash);
  if (!match) return undefined;
  const [ln, r, p] = match.slice(1, 4).map(Number);
  if (ln >= 16 * r || 128 * r * 2 ** ln > MOST_MEMORY) return undefined;
  return { cost: { ln, r, p }, salt: Buffer.from(match[4], "base64"), key: Buffer.from(match[5], "base64") };
}

const derive = (password: string, salt: Buffer, { ln, r, p }: Cost): Promise<Buffer> =>
  new Promise((resolve, reject) => {
    const options = { N: 2 ** ln, r, p, maxmem: 2 * MOST_MEMORY };
    scrypt(password.normalize(), salt, 32, options, (error, key) => (error ? reject(error) : resolve(key)));
  });

const unpadded = (bytes: Buffer): string => bytes.toString("base64").replace(/=+$/, "");

export const isHash = (text: string): boolean => partsOf(text) !== undefined;

export async function hashPassword(password: string, cost = COST): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, cost);
  return `$scrypt$ln=${cost.ln},r=${cost.r},p=${cost.p}$${unpadded(salt)}$${unpadded(key)}`;
}

export async function matchesHash(password: string, hash: string): Promise<boolean> {
  const parts = partsOf(hash);
  return parts !== undefined && timingSafeEqual(await derive(password, parts.salt, parts.cost), parts.key);
}
