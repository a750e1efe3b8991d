import { fromBase64, toBase64 } from '../base64';
import { Refusal } from '../errors';
import { utf8 } from '../formats/encoding';

/** OWASP's figure for PBKDF2 with SHA-256. It is stored with each secret, so that it can rise. */
const ITERATIONS = 600_000;
const MAX_ITERATIONS = 10_000_000;
const SCHEME = 'pbkdf2-sha256-aes-gcm';
export const MIN_PASSPHRASE = 12;

type Bytes = Uint8Array<ArrayBuffer>;

async function keyFrom(
  passphrase: string,
  salt: Bytes,
  iterations: number,
): ReturnType<typeof crypto.subtle.deriveKey> {
  const material = await crypto.subtle.importKey('raw', utf8(passphrase.normalize('NFKC')) as Bytes, 'PBKDF2', false, [
    'deriveKey',
  ]);
  return crypto.subtle.deriveKey(
    { name: 'PBKDF2', hash: 'SHA-256', salt, iterations },
    material,
    { name: 'AES-GCM', length: 256 },
    false,
    ['encrypt', 'decrypt'],
  );
}

export async function seal(secret: string, passphrase: string): Promise<string> {
  if (passphrase.length < MIN_PASSPHRASE) throw new Refusal(`A passphrase has at least ${MIN_PASSPHRASE} characters.`);
  const [salt, iv] = [crypto.getRandomValues(new Uint8Array(16)), crypto.getRandomValues(new Uint8Array(12))];
  const sealed = await crypto.subtle.encrypt(
    { name: 'AES-GCM', iv },
    await keyFrom(passphrase, salt, ITERATIONS),
    utf8(secret) as Bytes,
  );
  return [SCHEME, ITERATIONS, ...[salt, iv, new Uint8Array(sealed)].map(toBase64)].join(':');
}

export async function unseal(sealed: string, passphrase: string): Promise<string> {
  const [scheme, iterations, ...parts] = sealed.split(':');
  if (scheme !== SCHEME || parts.length !== 3 || !(Number(iterations) <= MAX_ITERATIONS))
    throw new Refusal('The stored secret is damaged. Enter it again.');
  try {
    const [salt, iv, data] = parts.map(fromBase64) as [Bytes, Bytes, Bytes];
    return new TextDecoder().decode(
      await crypto.subtle.decrypt({ name: 'AES-GCM', iv }, await keyFrom(passphrase, salt, Number(iterations)), data),
    );
  } catch {
    throw new Refusal('That is not the passphrase.');
  }
}
