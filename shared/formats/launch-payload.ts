import { fromBase64, toBase64 } from '../base64';
import type { HostEvent } from '../host';

// JSON has no bytes, so they travel as base64. The result holds no "<", so it is safe inside a page.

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
