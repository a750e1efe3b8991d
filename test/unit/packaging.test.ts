import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { expect, test } from 'vitest';
import { ROOT, writeTree } from '../support/files';
import { scratchFolder } from '../support/projects';

/** What marks the fuses in Electron's program, then their format version, their number and their states. */
const FUSES = `dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09101100011`;

test.skipIf(process.platform !== 'linux')(
  'around a stand-in runtime, the package has the app alone, its notices and its fuses',
  async () => {
    const folder = writeTree(scratchFolder(), {
      'runtime/electron': FUSES,
      'runtime/resources/empty': '',
      'runtime/version': '',
    });
    execFileSync(
      process.execPath,
      [
        'node_modules/electron-builder/cli.js',
        '--linux',
        'dir',
        '--x64',
        `-c.electronDist=${folder}/runtime`,
        `-c.directories.output=${folder}/out`,
      ],
      { cwd: ROOT, encoding: 'utf8', env: { ...process.env, NO_UPDATE_NOTIFIER: '1' } },
    );
    const app = path.join(folder, 'out/linux-unpacked');
    expect(listPackage(`${app}/resources/app.asar`, { isPack: false }).sort()).toEqual([
      '/dist',
      '/dist/main.cjs',
      '/dist/preload.cjs',
      '/dist/tagwright.html',
      '/package.json',
    ]);
    expect(readFileSync(`${app}/resources/THIRD-PARTY-NOTICES.md`, 'utf8')).toContain('## react ');
    const [off, on] = Buffer.from('01');
    expect(await getCurrentFuseWire(`${app}/tagwright`)).toMatchObject({
      [FuseV1Options.RunAsNode]: off,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: off,
      [FuseV1Options.EnableNodeCliInspectArguments]: off,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: off,
      [FuseV1Options.OnlyLoadAppFromAsar]: on,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: on,
    });
  },
  120_000,
);
