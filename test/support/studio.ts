import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, expect, test as base, type BrowserContext, type Locator, type Page } from '@playwright/test';
import { testBrowser } from './ensure-browser';
import { ROOT } from './files';

export const PAGE_URL = pathToFileURL(path.join(ROOT, 'dist/tagwright.html')).href;

/** The built page, driven as a user would. */
export class Studio {
  readonly tree: Locator;
  readonly list: Locator;
  readonly editor: Locator;
  readonly dialog: Locator;
  readonly nameFilter: Locator;
  readonly saveState: Locator;

  constructor(readonly page: Page) {
    this.tree = page.getByRole('tree', { name: 'Tags', exact: true });
    this.list = page.getByRole('grid', { name: 'Tag list' });
    this.editor = page.getByRole('region', { name: 'Properties' });
    this.dialog = page.locator('.modal form').last();
    this.nameFilter = page.getByRole('search', { name: 'Tag filters' }).getByLabel('Filter by name');
    this.saveState = page.getByRole('status', { name: 'Save state' });
  }

  button = (name: string, within: Locator | Page = this.page) => within.getByRole('button', { name, exact: true });
  item = (name: string) => this.tree.getByRole('treeitem', { name, exact: true });
  field = (label: string, within = this.editor) =>
    within
      .getByLabel(label, { exact: true })
      .and(this.page.locator(':not(div, [type=radio], .icon-button), .cm-content'));
  /** A field with its label, cues and notes. */
  frame = (label: string) =>
    this.page
      .locator('.field')
      .filter({ has: this.page.locator('.field-head > label').getByText(label, { exact: true }) });
  tab = (name: string) => this.editor.getByRole('tab', { name, exact: true }).click();
  saved = () => expect(this.saveState).toHaveText('Saved', { timeout: 60_000 });
  submit = () => this.dialog.locator('[type=submit]').click();
  column = (index: number) => this.list.locator(`[role=gridcell]:nth-child(${index})`);
  /** The full names of the drawn rows. */
  listed = () =>
    this.list.locator('.tag-label').evaluateAll((labels) => labels.map((label) => label.getAttribute('title')));

  /** Answers the fallback's origin with the page from inside the browser, so that no port is needed. */
  async serve() {
    const origin = 'http://127.0.0.1:28417';
    await this.page.route(`${origin}/`, (route) => route.fulfill({ path: path.join(ROOT, 'dist/tagwright.html') }));
    return origin;
  }

  async openSample() {
    await this.button('Open sample plant').click();
    await this.saved();
  }

  async choose(button: string, location: string) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button(button).click();
    await (await chooser).setFiles(location);
  }

  async openFolder(location: string) {
    await this.choose('Open application folder', location);
    await this.saved();
  }

  async openFile(location: string) {
    await this.choose('Open file', location);
    await this.saved();
  }

  /** Selects a tag anywhere, by the end of its full name. */
  async find(name: string) {
    await this.nameFilter.fill(`*${name}`);
    await this.list.getByRole('row').nth(1).click();
    await this.button('Clear filters').first().click();
  }

  async enter(label: string, text: string, key = 'Enter') {
    await this.field(label).fill(text);
    await this.field(label).press(key);
  }

  async pickOption(label: string, option: string, within = this.editor) {
    await this.frame(label).and(within.locator('.field')).locator('button.select').click();
    await this.page.locator('.popover').getByRole('option', { name: option, exact: true }).click();
  }

  async pickTag(label: string, search: string) {
    await this.field(label).click();
    await this.dialog.getByLabel('Search tags').fill(search);
    await this.dialog.getByRole('option').first().dblclick();
  }

  async addTag(name: string, type: string, dataType?: string) {
    await this.button('Add tag').first().click();
    await this.field('Name', this.dialog).fill(name);
    await this.dialog.getByRole('option', { name: type, exact: true }).click();
    if (dataType) await this.pickOption('Data type', dataType, this.dialog);
    await this.submit();
    await expect(this.editor.getByRole('heading', { level: 2 })).toHaveText(name);
  }

  async toggleFacets(facet: string, ...options: string[]) {
    await this.page
      .getByRole('search', { name: 'Tag filters' })
      .getByRole('button', { name: `${facet} filter` })
      .click();
    for (const name of options) await this.page.getByRole('option', { name }).click();
    await this.page.keyboard.press('Escape');
  }

  settingsCell = (name: string, column: string) =>
    this.page
      .getByRole('row')
      .filter({ has: this.page.getByRole('gridcell', { name, exact: true }) })
      .locator(`[col-id=${column}]`);

  async editSetting(name: string, text: string, column = 'value') {
    await this.settingsCell(name, column).dblclick();
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.type(text);
    await this.page.keyboard.press('Enter');
  }

  async menu(menu: string, item: string) {
    await this.button(menu).click();
    await this.page.getByRole('menuitem', { name: item }).click();
  }

  async download(start: () => Promise<void>) {
    const download = this.page.waitForEvent('download');
    await start();
    return readFileSync(await (await download).path());
  }

  projectFile = async () => String(await this.download(() => this.button('Save project file').first().click()));
}

export interface Browsers {
  /** Starts a browser on this test's own profile, so that a second start finds what the first stored, unless it names another. */
  start(url?: string, args?: string[], profile?: string): Promise<Studio>;
}

export const test = base.extend<{ browsers: Browsers; studio: Studio }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern
  async browsers({}, use, testInfo) {
    const contexts: BrowserContext[] = [];
    const faults: string[] = [];
    await use({
      async start(url = PAGE_URL, args = [], profile = 'profile') {
        const context = await chromium.launchPersistentContext(testInfo.outputPath(profile), {
          executablePath: testBrowser(),
          headless: !process.env.HEADED,
          viewport: { width: 1366, height: 730 },
          args: ['--disable-quic', ...args],
        });
        contexts.push(context);
        context.setDefaultTimeout(20_000);
        context.on('weberror', (error) => faults.push(String(error.error())));
        context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
        context.on(
          'request',
          (request) =>
            request.isNavigationRequest() || /^(blob|data):/.test(request.url()) || faults.push(request.url()),
        );
        const page = context.pages()[0]!;
        await page.goto(url);
        return new Studio(page);
      },
    });
    for (const context of contexts) await context.close();
    expect(faults, 'errors in the page, and requests that it made').toEqual([]);
  },
  studio: async ({ browsers }, use) => use(await browsers.start()),
});

export { expect };
