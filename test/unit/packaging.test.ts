import { createHash } from 'node:crypto';
import { chmodSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { extractFile, getRawHeader, listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { build, type CliOptions, type Configuration } from 'electron-builder';
import plist from 'plist';
import { NtExecutable, NtExecutableResource, Resource } from 'resedit';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { ROOT, writeTree } from '../support/files';
import { scratchFolder } from '../support/projects';

/** What marks the fuses in Electron's program, then their format version, their number and their states. */
const FUSES = `dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09101100011`;
const resource = (name: string) => readFileSync(path.join(ROOT, 'resources', name));
const widthOf = (png: Buffer) => (png.toString('latin1', 1, 4) === 'PNG' ? png.readUInt32BE(16) : undefined);

afterEach(() => vi.unstubAllEnvs());

/** Runs electron-builder, with the project's configuration, around these files in place of Electron. */
async function pack(runtime: Record<string, string | Uint8Array>, options: CliOptions & { config?: Configuration }) {
  const output = scratchFolder();
  const config = { electronDist: writeTree(scratchFolder(), runtime), directories: { output }, ...options.config };
  await build({ projectDir: ROOT, publish: 'never', ...options, config });
  return output;
}

/** What holds on every system. Gives the digest of the archive's header, which the integrity fuse checks. */
async function expectApp(program: string, resources: string) {
  const archive = `${resources}/app.asar`;
  expect(listPackage(archive, { isPack: false }).sort()).toEqual([
    '/dist',
    '/dist/icon.png',
    '/dist/main.cjs',
    '/dist/preload.cjs',
    '/dist/tagwright.html',
    '/package.json',
  ]);
  expect(JSON.parse(String(extractFile(archive, 'package.json')))).toMatchObject({
    productName: 'Tagwright',
    main: 'dist/main.cjs',
    desktopName: 'app.tagwright.studio.desktop',
  });
  expect(widthOf(extractFile(archive, 'dist/icon.png'))).toBe(256);
  // A sandboxed preload can load nothing else.
  expect(new Set(String(extractFile(archive, 'dist/preload.cjs')).match(/\brequire\(.*?\)/g))).toEqual(
    new Set(['require("electron")']),
  );
  const notices = readFileSync(`${resources}/THIRD-PARTY-NOTICES.md`, 'utf8');
  expect(notices).toMatch(/## react .*## zod /s);
  expect(notices).not.toContain('licence not stated');
  const [off, on] = Buffer.from('01');
  expect(await getCurrentFuseWire(program)).toMatchObject({
    [FuseV1Options.RunAsNode]: off,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: off,
    [FuseV1Options.EnableNodeCliInspectArguments]: off,
    [FuseV1Options.GrantFileProtocolExtraPrivileges]: off,
    [FuseV1Options.OnlyLoadAppFromAsar]: on,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: on,
  });
  return createHash('sha256').update(getRawHeader(archive).headerString).digest('hex');
}

/** A Windows program with no code: only the version record that electron-builder edits, and the fuses. */
function windowsProgram() {
  const program = NtExecutable.createEmpty(false, false);
  const resources = NtExecutableResource.from(program);
  const language = { lang: 1033, codepage: 1200 };
  const version = Resource.VersionInfo.createEmpty();
  version.setStringValues(language, { ProductName: 'Electron' });
  version.outputToResourceEntries(resources.entries);
  resources.entries.push({ type: 'FUSES', id: 1, bin: new TextEncoder().encode(FUSES).buffer, ...language });
  resources.outputResource(program);
  return new Uint8Array(program.generate());
}

describe.skipIf(process.platform !== 'linux')('around a stand-in runtime', { timeout: 120_000 }, () => {
  test('the Linux app has its archive, fuses, notices, icons and a desktop entry for project files', async () => {
    let entry: unknown;
    let icons: { file: string; size: number }[] = [];
    const output = await pack(
      { electron: FUSES, 'resources/empty': '' },
      {
        linux: ['AppImage:x64'],
        // True stops it before the AppImage itself, whose tools it would download.
        effectiveOptionComputed: async (computed) => ((entry = computed), true),
        config: {
          afterPack: async ({ packager }) => {
            icons = await packager.resolveIcon([packager.platformSpecificBuildOptions.icon!], [], 'set');
          },
        },
      },
    );
    await expectApp(`${output}/linux-unpacked/tagwright`, `${output}/linux-unpacked/resources`);
    const { desktop, desktopFileName } = entry as { desktop: string; desktopFileName: string };
    expect(desktopFileName).toBe('app.tagwright.studio.desktop');
    expect(desktop.split('\n')).toEqual(
      expect.arrayContaining([
        'Exec=AppRun %U',
        'Icon=tagwright',
        'MimeType=application/x-tagwright;',
        'StartupWMClass=app.tagwright.studio',
      ]),
    );
    expect(icons.map(({ file, size }) => [size, widthOf(readFileSync(file))])).toEqual(
      [16, 32, 48, 64, 128, 256, 512].map((size) => [size, size]),
    );
  });

  test("the Windows program also has the icon, the product's name and the archive's digest", async () => {
    const output = await pack({ 'electron.exe': windowsProgram(), 'resources/empty': '' }, { win: ['dir:x64'] });
    const program = `${output}/win-unpacked/Tagwright.exe`;
    const digest = await expectApp(program, `${output}/win-unpacked/resources`);
    const { entries } = NtExecutableResource.from(NtExecutable.from(readFileSync(program)));
    const contents = (type: string | number) =>
      entries.filter((it) => it.type === type).map(({ bin }) => Buffer.from(bin));
    const RT_ICON = 3;
    expect(contents(RT_ICON).map(widthOf)).toEqual([16, 24, 32, 48, 64, 256]);
    expect(JSON.parse(String(contents('INTEGRITY')))).toMatchObject([{ file: 'resources\\app.asar', value: digest }]);
    expect(Resource.VersionInfo.fromEntries(entries)[0]!.getStringValues({ lang: 1033, codepage: 1200 })).toMatchObject(
      {
        ProductName: 'Tagwright',
      },
    );
  });

  test('the macOS bundle also has the icon, the document type and the digest, and is signed again', async () => {
    const tools = writeTree(scratchFolder(), { codesign: '#!/bin/sh\necho "$@" > "$0.arguments"\n' });
    chmodSync(`${tools}/codesign`, 0o755);
    vi.stubEnv('PATH', `${tools}:${process.env.PATH}`);
    const contents = 'Electron.app/Contents';
    const output = await pack(
      {
        [`${contents}/Info.plist`]: plist.build({ CFBundleIconFile: 'electron.icns' }),
        [`${contents}/MacOS/Electron`]: '',
        [`${contents}/Resources/electron.icns`]: '',
        [`${contents}/Frameworks/Electron Framework.framework/Electron Framework`]: FUSES,
        [`${contents}/Frameworks/Electron Helper.app/Contents/Info.plist`]: plist.build({}),
        [`${contents}/Frameworks/Electron Helper.app/Contents/MacOS/Electron Helper`]: '',
      },
      { mac: ['dir:arm64'] },
    );
    const app = `${output}/mac-arm64/Tagwright.app`;
    const digest = await expectApp(app, `${app}/Contents/Resources`);
    expect(plist.parse(readFileSync(`${app}/Contents/Info.plist`, 'utf8'))).toMatchObject({
      CFBundleIdentifier: 'app.tagwright.studio',
      CFBundleIconFile: 'icon.icns',
      CFBundleDocumentTypes: [{ CFBundleTypeExtensions: ['tagwright'], CFBundleTypeRole: 'Editor' }],
      ElectronAsarIntegrity: { 'Resources/app.asar': { hash: digest } },
    });
    expect(readFileSync(`${app}/Contents/Resources/icon.icns`).equals(resource('icon.icns'))).toBe(true);
    expect(readFileSync(`${tools}/codesign.arguments`, 'utf8')).toMatch(/^--sign - .*Tagwright\.app$/m);
  });
});
