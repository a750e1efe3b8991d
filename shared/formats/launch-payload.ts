import type { HostEvent } from '../host';

// JSON has no bytes, so they travel as base64. The result holds no "<", so it is safe inside a page.

const BLOCK = 0x6000;

function toBase64(bytes: Uint8Array): string {
  const blocks: string[] = [];
  for (let at = 0; at < bytes.length; at += BLOCK)
    blocks.push(btoa(String.fromCharCode(...bytes.subarray(at, at + BLOCK))));
  return blocks.join('');
}

function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

export function writeLaunchPayload(event: HostEvent): string {
  // The replacer reads from `this`, because a Node Buffer has turned itself into an object by the time it is passed.
  function replace(this: Record<string, unknown>, key: string, value: unknown): unknown {
    const original = this[key];
    return original instanceof Uint8Array ? toBase64(original) : value;
  }
  return JSON.stringify(event, replace).replaceAll('<', '\\u003c');
}

export function readLaunchPayload(text: string): HostEvent {
  return JSON.parse(text, (key, value: unknown) => (key === 'bytes' ? fromBase64(String(value)) : value)) as HostEvent;
}
