import crc32 from 'crc-32';
import { Inflate, Zip, ZipDeflate } from 'fflate';
import { InputError } from '../errors';
import { requireUnpackedSize } from '../limits';
import type { Task } from '../task';
import { fold } from '../text';

export interface ZipEntry {
  readonly name: string;
  readonly size: number;
  readonly crc: number;
  readonly method: number;
  readonly packed: Uint8Array;
}

const END_OF_DIRECTORY = 0x06054b50;
const IN_ZIP64 = 0xffff_ffff;
const STORED = 0;
const DEFLATED = 8;
/** Deflate expands a thousandfold at most, so this also bounds one step's memory. */
const STEP_BYTES = 1 << 15;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
}

/** fflate unpacks an archive in one go and checks no checksum. From the directory, a part can be read in steps. */
function readDirectory(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (long(end) !== END_OF_DIRECTORY) end = bytes.length - end > 70_000 ? -1 : end - 1;
  let at = long(end + 16) === IN_ZIP64 ? huge(huge(end - 12) + 48) : long(end + 16);
  const entries: ZipEntry[] = [];
  while (long(at) === 0x02014b50) {
    const extras = at + 46 + short(at + 28);
    let wide = extras;
    const next = (field: number): number => {
      if (long(at + field) !== IN_ZIP64) return long(at + field);
      if (wide === extras) {
        while (short(wide) !== 1) wide += 4 + short(wide + 2);
        wide -= 4;
      }
      return huge((wide += 8));
    };
    const [size, packedSize, header] = [next(24), next(20), next(42)];
    const data = header + 30 + short(header + 26) + short(header + 28);
    entries.push({
      name: new TextDecoder().decode(bytes.subarray(at + 46, extras)),
      size,
      crc: long(at + 16),
      method: short(at + 10),
      packed: bytes.subarray(data, data + packedSize),
    });
    at = extras + short(at + 30) + short(at + 32);
  }
  return entries;
}

export class Archive {
  readonly entries: readonly ZipEntry[];

  constructor(
    readonly file: string,
    bytes: Uint8Array,
  ) {
    try {
      this.entries = readDirectory(bytes);
    } catch {
      throw new InputError(file, 'it begins as a workbook or a zip file, but is cut off or damaged.');
    }
    requireUnpackedSize(
      file,
      this.entries.reduce((sum, { size }) => sum + size, 0),
    );
  }

  find(name: string): ZipEntry | undefined {
    return this.entries.find((entry) => fold(entry.name.replaceAll('\\', '/')) === fold(name));
  }

  *stream({ name, size, crc, method, packed }: ZipEntry, take: (chunk: Uint8Array) => void): Task<void> {
    const damaged = new InputError(this.file, `its part ${name} is damaged.`);
    if (method !== STORED && method !== DEFLATED) throw damaged;
    let checksum = 0;
    const chunks: Uint8Array[] = [];
    const inflate = new Inflate((chunk) => chunks.push(chunk));
    let total = 0;
    for (let at = 0; at < packed.length; at += STEP_BYTES) {
      const step = packed.subarray(at, at + STEP_BYTES);
      try {
        if (method === STORED) chunks.push(step);
        else inflate.push(step, at + STEP_BYTES >= packed.length);
      } catch {
        throw damaged;
      }
      for (const chunk of chunks.splice(0)) {
        // The limit was checked against the stated size, so a part may not exceed that.
        if ((total += chunk.length) > size) throw damaged;
        checksum = crc32.buf(chunk, checksum);
        take(chunk);
      }
      yield at / packed.length;
    }
    if (total !== size || checksum >>> 0 !== crc) throw damaged;
  }

  *bytes(entry: ZipEntry): Task<Uint8Array> {
    const chunks: Uint8Array[] = [];
    yield* this.stream(entry, (chunk) => chunks.push(chunk));
    return joined(chunks);
  }
}

function joined(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** A part's content comes in pieces, so that a large sheet is never one string. */
export type Part = readonly [name: string, content: Iterable<Uint8Array>];

export function* writeZip(parts: readonly Part[]): Task<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  for (const [name, content] of parts) {
    const file = new ZipDeflate(name, { level: 3 });
    // A fixed time, so that the same content gives the same bytes.
    file.mtime = new Date(2000, 0, 1);
    zip.add(file);
    for (const piece of content) {
      for (let at = 0; at < piece.length; at += 8 * STEP_BYTES) {
        file.push(piece.subarray(at, at + 8 * STEP_BYTES));
        yield;
      }
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  return joined(chunks);
}
