import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser } from '../../electron/launcher/find-browser';

export function testBrowser() {
  return findBrowser() ?? [chromium.executablePath()].find((path) => existsSync(path));
}

/** Debian's package comes first, because Playwright's own download fails on a closed network. */
export default function ensureBrowser() {
  const installers = [
    ...(process.getuid?.() === 0 && existsSync('/etc/debian_version')
      ? ['apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium fonts-liberation']
      : []),
    'npx playwright install --no-shell chromium',
  ];
  for (const command of installers) {
    if (testBrowser()) return;
    try {
      execSync(command, { stdio: 'inherit' });
    } catch {
      console.warn(`This did not install a browser: ${command}`);
    }
  }
  if (!testBrowser())
    throw new Error('Install Chromium, Edge or Chrome, or set TAGWRIGHT_BROWSER to its program file.');
}
