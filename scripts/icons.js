// Draws resources/icon.svg in the forms that the installers and the window take. The results are committed, so
// that a build needs no browser and electron-builder fetches no converter.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { ROOT } from './steps.js';

const LINUX_SIZES = [16, 32, 48, 64, 128, 256, 512];
const WINDOWS_SIZES = [16, 24, 32, 48, 64, 256];
const MACOS_SIZES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic13: 256, ic09: 512, ic14: 512, ic10: 1024 };
/** The icons in the Dock leave this share of each side clear. */
const MACOS_MARGIN = 0.1;

/** @param {string} name */
const resource = (name) => path.join(ROOT, 'resources', name);
const browser = await chromium.launch({ executablePath: process.env.TAGWRIGHT_BROWSER });

/** @param {number} size */
async function png(size, margin = 0) {
  const page = await browser.newPage({ viewport: { width: size, height: size } });
  const svg = readFileSync(resource('icon.svg'), 'utf8');
  await page.setContent(`<style>svg { display: block } body { margin: ${size * margin}px }</style>${svg}`);
  return page.screenshot({ omitBackground: true }).finally(() => page.close());
}

/** A directory of 16 bytes for each image, then the images. */
async function ico() {
  const parts = [];
  const directory = Buffer.alloc(6 + 16 * WINDOWS_SIZES.length);
  directory.writeUInt16LE(1, 2);
  directory.writeUInt16LE(WINDOWS_SIZES.length, 4);
  let offset = directory.length;
  for (const [index, size] of WINDOWS_SIZES.entries()) {
    const image = await png(size);
    const entry = directory.subarray(6 + 16 * index);
    // Width and height, with 0 for 256; no palette; one plane of 32 bits.
    entry.set([size % 256, size % 256, 0, 0, 1, 0, 32, 0]);
    entry.writeUInt32LE(image.length, 8);
    entry.writeUInt32LE(offset, 12);
    offset += image.length;
    parts.push(image);
  }
  return Buffer.concat([directory, ...parts]);
}

/**
 * An .icns file, and each image in it, is a type, a length and the content.
 * @param {string} type
 * @param {Buffer} content
 */
function icnsPart(type, content) {
  const header = Buffer.alloc(8, type);
  header.writeUInt32BE(header.length + content.length, 4);
  return Buffer.concat([header, content]);
}

async function icns() {
  const parts = [];
  for (const [type, size] of Object.entries(MACOS_SIZES)) parts.push(icnsPart(type, await png(size, MACOS_MARGIN)));
  return icnsPart('icns', Buffer.concat(parts));
}

mkdirSync(resource('icons'), { recursive: true });
for (const size of LINUX_SIZES) writeFileSync(resource(`icons/${size}x${size}.png`), await png(size));
writeFileSync(resource('icon.ico'), await ico());
writeFileSync(resource('icon.icns'), await icns());
await browser.close();
