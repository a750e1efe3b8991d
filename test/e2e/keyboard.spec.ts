import type { Locator } from '@playwright/test';
import { expectAccessible } from '../support/accessibility';
import { writeTree } from '../support/files';
import { expect, test, type Studio } from '../support/studio';

/** More presses than this to reach a control is a fault of the layout. */
const MAX_PRESSES = 14;

/** Presses a key until the focus is on the target or within it. */
async function reach(target: Locator, key = 'Tab') {
  await target.waitFor();
  for (let presses = 0; !(await target.evaluate((it) => it.contains(document.activeElement))); presses++) {
    expect(presses, `presses of ${key} to reach ${target}`).toBeLessThan(MAX_PRESSES);
    await target.page().keyboard.press(key);
  }
}

const press = (target: Locator, key = 'Tab') => reach(target, key).then(() => target.page().keyboard.press('Enter'));

async function command({ page }: Studio, label: string) {
  await page.keyboard.press('ControlOrMeta+K');
  await page.getByRole('dialog').waitFor();
  await page.keyboard.type(label);
  await expect(page.getByRole('menuitem').first()).toContainText(label);
  await page.keyboard.press('Enter');
}

for (const colorScheme of ['light', 'dark'] as const)
  test.describe(`by keyboard alone, in the ${colorScheme} theme`, () => {
    let look: (name: string) => Promise<void>;
    test.beforeEach(async ({ studio: { page } }) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width: 1366, height: 768 });
      look = async (name) => {
        if (process.env.SHOTS) await page.screenshot({ path: `${process.env.SHOTS}/${name}-${colorScheme}.png` });
        await expectAccessible(page, name);
      };
    });

    test('an integrator opens a tag list, edits it in bulk and exports it', async ({ studio }, testInfo) => {
      const { page, dialog } = studio;
      const { keyboard } = page;
      const rows = Array.from(
        { length: 2000 },
        (_, n) => `Station ${(n >> 3) + 1}\\Level ${n % 8},AI,Well level,${40001 + n}`,
      );
      const folder = writeTree(testInfo.outputPath('files'), {
        'Site.csv': `Tag,Type,Description,Address\n${rows.join('\n')}`,
      });
      await look('start');
      const chooser = page.waitForEvent('filechooser');
      await press(studio.button('Open file'));
      await (await chooser).setFiles(`${folder}/Site.csv`);
      await reach(studio.button('Preview'), 'Shift+Tab');
      await look('mapping');
      await keyboard.press('Enter');
      await expect(dialog).toContainText('2,250 added');
      await look('preview');
      await press(dialog.locator('[type=submit]'), 'Shift+Tab');
      await studio.saved();

      await keyboard.press('ControlOrMeta+F');
      await keyboard.type('Level');
      await keyboard.press('ControlOrMeta+G');
      await reach(page.locator('.tag-grid .ag-root'), 'F6');
      await reach(page.locator('.tag-grid [row-index="0"] [col-id="field:Description"]'), 'ArrowRight');
      await keyboard.type('Sump 1');
      await keyboard.press('Enter');
      await expect(page.locator('.tag-grid [row-index="0"]').getByText('Sump 1')).toBeVisible();
      await keyboard.press('ArrowUp');
      await keyboard.press('ControlOrMeta+Shift+ArrowDown');
      await keyboard.press('ControlOrMeta+D');
      await expect(page.getByRole('status', { name: 'Last action' })).toContainText('Fill');
      await look('grid');

      await keyboard.press('ControlOrMeta+Shift+E');
      await reach(dialog.getByRole('radio', { name: /^Workbook/ }));
      await keyboard.press('ArrowDown');
      await expect(dialog.locator('[type=submit]')).toBeEnabled();
      await look('export');
      const table = String(await studio.download(() => press(dialog.locator('[type=submit]'))));
      expect(table.match(/Sump 1/g)).toHaveLength(2000);
    });

    test('a technician edits a write list and sees what it will write', async ({ studio }) => {
      const { page, editor } = studio;
      const { keyboard } = page;
      await press(studio.button('Open sample plant'));
      await studio.saved();
      await keyboard.press('ControlOrMeta+F');
      await keyboard.type('Emergency Shutdown');
      await reach(studio.list, 'F6');
      await keyboard.press('ArrowDown');
      await reach(editor, 'F6');
      await reach(editor.getByRole('tab', { name: 'ID' }));
      await reach(editor.getByRole('tab', { name: 'Write List' }), 'ArrowRight');
      await reach(editor.getByRole('grid', { name: 'Write List' }));
      await keyboard.press('Home');
      await look('write-list');
      await press(studio.button('Move down'), 'Shift+Tab');
      await expect(page.getByRole('status', { name: 'Last action' })).toContainText('Emergency Shutdown');
      await press(studio.button('Rehearse'), 'Shift+Tab');
      await expect(page.getByText(/\d+ of \d+ rows written/).first()).toBeVisible();
      await look('rehearsal');
    });

    test('an auditor browses an area, sees what is wrong and takes a report', async ({ studio }) => {
      const { page } = studio;
      const { keyboard } = page;
      await reach(page.getByLabel('Open in audit mode, read-only'));
      await keyboard.press('Space');
      await press(studio.button('Open sample plant'), 'Shift+Tab');
      await studio.saved();
      await keyboard.press('ControlOrMeta+F');
      await press(page.getByRole('button', { name: 'Area filter' }));
      await reach(page.getByRole('option', { name: /^Treatment/ }), 'ArrowDown');
      await keyboard.press('Enter');
      await look('areas');
      await keyboard.press('Escape');
      await expect(studio.button('Area filter: Treatment')).toBeFocused();
      await reach(studio.list, 'F6');
      await keyboard.press('End');
      await command(studio, 'Problems');
      await expect(page.getByText('The checks find nothing wrong.')).toBeVisible();
      await look('audit');
      await command(studio, 'Audit report');
      await press(studio.button('Make the report'));
      await reach(studio.button('Save as HTML'));
      await look('report');
      expect(String(await studio.download(() => keyboard.press('Enter')))).toContain('Audit report: Sample plant');
    });
  });

test('the property tabs are one stop, turn by arrow keys, and lead into their panel', async ({ studio }) => {
  const { keyboard } = studio.page;
  const chosen = studio.editor.getByRole('tab', { selected: true });
  await studio.openSample();
  await studio.find('Clearwell Level');
  await studio.tab('ID');
  for (const [key, name] of [
    ['ArrowRight', 'I/O'],
    ['End', 'Log'],
    ['ArrowRight', 'ID'],
    ['ArrowLeft', 'Log'],
    ['ArrowLeft', 'Links'],
    ['Home', 'ID'],
  ] as const) {
    await keyboard.press(key);
    await expect(chosen).toHaveText(name);
    await expect(chosen).toBeFocused();
    await expect(studio.editor.getByRole('tabpanel', { name, exact: true })).toBeVisible();
  }
  await keyboard.press('Tab');
  await expect(studio.button('Add start condition')).toBeFocused();

  // Nothing links to this tag or from it, so the panel is only a text.
  await studio.find('Treatment Plant');
  await studio.tab('Links');
  await keyboard.press('Tab');
  await expect(studio.editor.getByRole('tabpanel')).toBeFocused();
});
