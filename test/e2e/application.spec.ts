import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { FIXTURE_APPLICATION, readTree, writeTree } from '../support/files';
import { expect, test, type Studio } from '../support/studio';
import { expectAccessible } from '../support/accessibility';

async function show(studio: Studio, name: string) {
  await studio.button('Application').click();
  await studio.page.getByRole('tab', { name, exact: true }).click();
}

async function ask(studio: Studio, button: string, text: string) {
  await studio.button(button).click();
  await studio.dialog.getByRole('textbox').first().fill(text);
  await studio.submit();
}

const field = (studio: Studio, label: string) => studio.field(label, studio.page.locator('.paged-view'));

async function enter(studio: Studio, label: string, text: string) {
  await field(studio, label).fill(text);
  await field(studio, label).blur();
}

async function exported(studio: Studio) {
  await studio.button('Export settings files').click();
  const files = Object.entries(unzipSync(await studio.download(() => studio.submit())));
  return Object.fromEntries(files.map(([name, bytes]) => [name, Buffer.from(bytes)]));
}

/** Edits the fixture, and finds the edit after a reload, in the export, and in the export once it is opened. */
function editor(
  page: string,
  edit: (studio: Studio) => Promise<void>,
  shows: (studio: Studio) => Promise<void>,
  file: string,
  holds: RegExp,
) {
  test(`${page}: edit, reload, export, reopen`, async ({ studio }, testInfo) => {
    await studio.openFolder(FIXTURE_APPLICATION);
    await show(studio, page);
    await edit(studio);
    await studio.saved();
    await studio.page.reload();
    await show(studio, page);
    await shows(studio);
    if (process.env.SHOTS) await studio.page.screenshot({ path: `${process.env.SHOTS}/${page}.png` });
    await expectAccessible(studio.page);
    const files = await exported(studio);
    expect(String(files[file])).toMatch(holds);
    await studio.button('Close project').click();
    await studio.openFolder(writeTree(testInfo.outputPath('export'), files));
    await show(studio, page);
    await shows(studio);
  });
}

editor(
  'Properties',
  async (studio) => {
    await ask(studio, 'Add workstation…', 'PC1');
    await studio.page.getByLabel('Search properties').fill('CallOutDelay2');
    await enter(studio, 'CallOutDelay2', '-1');
    await expect(studio.page.getByRole('alert').first()).toBeVisible();
    await enter(studio, 'CallOutDelay2', '45');
  },
  async ({ page }) => {
    await page.getByLabel('Search properties').fill('CallOutDelay2');
    await expect(page.locator('.detail tr', { hasText: 'PC1.Dynamic' })).toContainText('45');
  },
  'WorkstationSettings/PC1.Dynamic',
  /\[System\]\s+CallOutDelay2 += 45/,
);

editor(
  'Area filters',
  async (studio) => {
    await studio.button('Tags').click();
    await studio.find('Site1');
    await studio.enter('Area', 'East');
    await show(studio, 'Area filters');
    await ask(studio, 'Add workstation…', 'AAA');
    await studio.page.getByLabel('Leave out the areas that are not listed').check();
    await studio.page
      .getByRole('combobox', { name: /^Area / })
      .first()
      .selectOption({ label: 'Load' });
  },
  (studio) => expect(studio.page.getByRole('cell', { name: 'Loaded', exact: true })).toHaveCount(1),
  'WorkstationSettings/AAA.Startup',
  /AreaExclude += 1\s+\[AREAS\]\s+\w+ += 1/,
);

editor(
  'Realm filters',
  async (studio) => {
    await ask(studio, 'Add filter…', 'East');
    await enter(studio, 'Names', 'Utility\\Site1\\Dep*');
  },
  async (studio) => {
    await studio.button('View the tags as this').click();
    await expect.poll(studio.listed).toEqual(['Utility\\Site1\\Depth']);
    await studio.page.getByLabel('View as').selectOption({ index: 0 });
    await expect.poll(async () => (await studio.listed()).length).toBeGreaterThan(1);
    await show(studio, 'Realm filters');
  },
  'Settings.Dynamic',
  /\[East-REALMFILTER\]\s+Name += Utility/,
);

editor(
  'Privileges',
  async (studio) => {
    await ask(studio, 'Add privilege…', 'Open gates');
    await studio.button('Tags').click();
    await studio.addTag('Halt', 'MultiWrite');
    await studio.tab('Activation');
    await studio.frame('Privilege').locator('button.select').click();
    await studio.page.getByRole('option', { name: /^Open gates/ }).click();
  },
  (studio) =>
    expect(studio.page.getByRole('row', { name: /Open gates/ }).getByRole('gridcell')).toHaveText([
      /\d+/,
      'Open gates',
      '0',
      '1',
      '0',
      '0',
      '0',
    ]),
  'Settings.Dynamic',
  /PrivDesc\d += Open gates,\d/,
);

editor(
  'Alarm templates',
  async (studio) => {
    await studio.button('Tags').click();
    await studio.addTag('Flood', 'Alarm');
    await show(studio, 'Alarm templates');
    await field(studio, 'AlarmDialerTemplate').fill('Check ');
    await studio.button('%H Short name').click();
    await expect(studio.page.getByRole('status', { name: 'Preview' })).toHaveText('Check Flood');
    await studio.page.keyboard.press('Enter');
  },
  (studio) => expect(field(studio, 'AlarmDialerTemplate')).toHaveValue('Check %H'),
  'Settings.Dynamic',
  /AlarmDialerTemplate += Check %H/,
);

editor(
  'Phrases',
  async (studio) => {
    await ask(studio, 'Add language…', 'de');
    await studio.page.locator('[row-index="0"] [col-id="Languages/DE.CSV"]').dblclick();
    await studio.page.keyboard.type('Tiefe, roh\n');
  },
  (studio) => expect(studio.page.locator('.ag-cell[col-id="Languages/DE.CSV"]').first()).toHaveText('Tiefe, roh'),
  'Languages/DE.CSV',
  /^\uFEFF[^,]+,"Tiefe, roh",0\n$/,
);

editor(
  'OAuth 2.0',
  async (studio) => {
    await studio.button('Add Google').click();
    await enter(studio, 'Redirect URIs', 'https://scada/vtscada/oauth/return');
    await studio.button('Add grant').click();
    await studio.page.getByLabel('Outgoing mail').selectOption({ label: 'Google: Grant1' });
  },
  async (studio) => {
    await expect(studio.page.getByRole('status', { name: 'Its problems' })).toContainText('full host name');
    await expect(studio.page.getByLabel('Outgoing mail').locator(':checked')).toHaveText('Google: Grant1');
  },
  'Tags.ini',
  /oauth2\.googleapis\.com/,
);

editor(
  'Web services',
  async (studio) => {
    await studio.button('Add web service').click();
    for (const [label, text] of Object.entries({
      Realm: 'Reports',
      'Root module': 'Plant',
      'Address of the realm': 'https://scada.example.com/Reports',
    }))
      await enter(studio, label, text);
    await studio.button('Add operation').click();
    await studio.button('Add parameter').click();
    await enter(studio, 'Parameter name', 'Tank');
    const wsdl = await studio.download(() => studio.button('Save the WSDL').click());
    await studio.button('Delete').click();
    await studio.choose('Open a WSDL…', `${writeTree(test.info().outputPath('wsdl'), { 'a.wsdl': wsdl })}/a.wsdl`);
    await expect(field(studio, 'Root module')).toHaveValue('Plant');
  },
  (studio) => expect(field(studio, 'Parameter name')).toHaveValue('Tank'),
  'Tags.ini',
  /WebOperation/,
);

test('the folder’s files say what was read and what an export will change', async ({ studio }, testInfo) => {
  const folder = writeTree(testInfo.outputPath('App'), { ...readTree(FIXTURE_APPLICATION), 'Accounts.Dynamic': 'x' });
  await studio.openFolder(folder);
  await show(studio, 'Privileges');
  await ask(studio, 'Add privilege…', 'Open gates');
  await studio.saved();
  await studio.page.reload();
  await show(studio, 'Folder');
  const cells = (name: string) => studio.page.getByRole('row', { name: new RegExp(`^${name} `) }).getByRole('gridcell');
  await expect(cells('Accounts.Dynamic')).toHaveText(['Accounts.Dynamic', '1', /^20/, '', 'Ignored', '']);
  await expect(cells('Settings.Dynamic').last()).toHaveText('Changed');
  await studio.page.getByLabel('Filter files').fill('*.csv');
  await expect(cells('Languages/EN.CSV').last()).toHaveText('Unchanged');
  await expect(cells('Settings.Dynamic')).toHaveCount(0);
});

test('a client secret is in no store, file, export, sheet or report, and its passphrase reveals it', async ({
  studio,
}, testInfo) => {
  const { page, dialog } = studio;
  const [SECRET, PASSPHRASE] = ['GOCSPX-known-secret', 'a long passphrase'];
  await studio.openSample();
  await show(studio, 'OAuth 2.0');
  await studio.button('Add Microsoft').click();
  await studio.button('Enter…').click();
  for (const [label, text] of [
    ['Client secret', SECRET],
    ['Passphrase', PASSPHRASE],
    ['Passphrase again', PASSPHRASE],
  ] as const)
    await studio.field(label, dialog).fill(text);
  await studio.submit();
  await expect(dialog).toBeHidden();
  await studio.saved();

  const outputs: (Buffer | string)[] = Object.values(await exported(studio));
  for (const [index, format] of [
    [0, 'Workbook'],
    [1, 'CSV'],
  ] as const) {
    await studio.menu('File', 'Export tags as a table…');
    await dialog.getByRole('radio', { name: format }).check();
    const bytes = await studio.download(() => studio.submit());
    outputs.push(...(index === 0 ? Object.values(unzipSync(bytes)).map((part) => Buffer.from(part)) : [bytes]));
  }
  await studio.menu('File', 'Change sheet…');
  outputs.push(await studio.download(() => studio.button('Save as HTML').click()));
  expect(String(outputs.at(-1))).toContain('login.microsoftonline.com');
  await studio.button('Close', dialog).click();
  await studio.menu('File', 'Audit report…');
  await page.getByRole('combobox', { name: 'Changes since' }).selectOption({ label: 'As first opened' });
  await studio.button('Make the report').click();
  outputs.push(await studio.download(() => studio.button('Save as HTML').click()));
  expect(outputs.filter((output) => output.includes('pbkdf2'))).toEqual([]);

  const store = await page.evaluate(async () => {
    const result = <Value>(request: IDBRequest<Value>) =>
      new Promise<Value>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('tagwright'));
    const tables = await Promise.all(
      [...database.objectStoreNames].map((name) => result(database.transaction(name).objectStore(name).getAll())),
    );
    return JSON.stringify([tables, localStorage]);
  });
  expect(store).toContain('pbkdf2');
  const onDisk = Object.keys(readTree(testInfo.outputPath('profile/Default/IndexedDB'))).map((name) =>
    readFileSync(testInfo.outputPath('profile/Default/IndexedDB', name)),
  );
  const forms = [SECRET, PASSPHRASE].flatMap((text) => [
    Buffer.from(text),
    Buffer.from(text, 'utf16le'),
    Buffer.from(btoa(text)),
  ]);
  expect(
    [...outputs, store, await studio.projectFile(), ...onDisk].filter((output) =>
      forms.some((form) => Buffer.from(output).includes(form)),
    ),
  ).toEqual([]);

  await show(studio, 'OAuth 2.0');
  await studio.button('Reveal…').click();
  await studio.field('Passphrase', dialog).fill(PASSPHRASE);
  await studio.submit();
  await expect(studio.field('Client secret', dialog)).toHaveValue(SECRET);
});

test('an SQL View gives its REST address', async ({ studio }) => {
  await studio.openSample();
  await studio.find('Storage View');
  await studio.tab('View');
  await studio.button('REST address…').click();
  await studio.field('Server', studio.dialog).fill('scada.example.com');
  await studio.field('Realm', studio.dialog).fill('Reports');
  await expect(studio.field('Address', studio.dialog)).toHaveValue(
    /^https:\/\/scada\.example\.com\/Reports\/REST\/SQLQuery\?query=SELECT%20\*%20FROM%20/,
  );
});

test('a problem opens its own provider and field, whichever is on show', async ({ studio }) => {
  await studio.openSample();
  await show(studio, 'OAuth 2.0');
  await studio.button('Add Google').click();
  await studio.button('Add Microsoft').click();
  await studio.button('Problems (2)').click();
  for (let time = 0; time < 2; time++) {
    await studio.button('Microsoft').click();
    await studio.button('Show', studio.page.locator('.problem', { hasText: 'Google' })).click();
    await expect(field(studio, 'Provider name')).toHaveValue('Google');
    await expect(field(studio, 'Redirect URIs')).toBeFocused();
  }
});

test('by keyboard, a token goes in at the caret and an area is added only when asked', async ({ studio }) => {
  const { page } = studio;
  await studio.openSample();
  await show(studio, 'Alarm templates');
  await field(studio, 'AlarmDialerTemplate').fill('at %Z');
  for (const key of ['Home', 'Tab', 'Enter']) await page.keyboard.press(key);
  await expect(field(studio, 'AlarmDialerTemplate')).toHaveValue('%Aat %Z');
  await page.keyboard.press('Enter');
  await field(studio, 'Preview on the alarm of').click();
  await studio.dialog.getByLabel('Search tags').fill('Clearwell Level');
  await studio.dialog.getByRole('option').first().dblclick();
  const preview = page.getByRole('status', { name: 'Preview' });
  const first = await preview.innerText();
  await page.getByRole('combobox', { name: 'Level' }).selectOption({ label: 'Low' });
  await expect(preview).not.toHaveText(first);

  await show(studio, 'Realm filters');
  await ask(studio, 'Add filter…', 'East');
  await page.getByRole('combobox', { name: 'Area' }).focus();
  for (const key of ['ArrowDown', 'ArrowDown', 'Tab', 'Enter']) await page.keyboard.press(key);
  await expect(field(studio, 'Areas')).toHaveValue('Default');
});

test('in audit mode no page offers an edit or advises one', async ({ studio }) => {
  const { page } = studio;
  await page.getByLabel('Open in audit mode, read-only').check();
  await studio.openFolder(FIXTURE_APPLICATION);
  for (const view of ['Application', 'Audit']) {
    await studio.button(view).click();
    for (const name of await page.getByRole('tab').allTextContents()) {
      await page.getByRole('tab', { name, exact: true }).click();
      await expect(page.getByRole('tabpanel', { name })).not.toContainText(/\b(Add|Delete|Clear it)\b/);
    }
  }
});

test('a section’s name is not cut short among the properties', async ({ studio }) => {
  await studio.openSample();
  await show(studio, 'Properties');
  await studio.page.getByLabel('Search properties').fill('PrivBitsTotal');
  const cell = studio.page.getByRole('gridcell', { name: '<SECURITYMANAGER-PRIVAPP>' });
  expect(await cell.evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
});

test('Tab leaves a grid with its row still chosen', async ({ studio }) => {
  const { page } = studio;
  await studio.openFolder(FIXTURE_APPLICATION);
  await show(studio, 'Phrases');
  await page.getByRole('row').filter({ hasText: 'Site1' }).first().locator('[col-id=key]').click();
  await page.keyboard.press('Tab');
  await expect(page.locator('.phrase-uses button').first()).toBeFocused();
  await studio.button('Settings files').click();
  await page.locator('[row-index="1"] [col-id=name]').click();
  await expect(studio.button('Remove property')).toBeEnabled();
  await page.keyboard.press('Shift+Tab');
  await expect(studio.button('Remove property')).toBeFocused();
});
