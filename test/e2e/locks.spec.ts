import { PAGE_URL, Studio, expect, test } from '../support/studio';

/** Longer than the page waits for another window. */
const DELAY_MS = 2500;

test('a second window can neither open nor delete a project that is open', async ({ studio }) => {
  await studio.openSample();
  const second = new Studio(await studio.page.context().newPage());
  await second.page.goto(PAGE_URL);
  await second.button('Open Sample plant').click();
  await expect(second.page.getByRole('alert')).toContainText('open in another window');
  await second.button('Dismiss message').click();
  await second.button('Delete Sample plant').click();
  await second.submit();
  await expect(second.page.getByRole('alert')).toContainText('open in another window');

  await studio.item('Water').click();
  await studio.enter('Help search key', 'From the first window');
  await studio.saved();
  await studio.page.close();
  await second.button('Open Sample plant').click();
  expect(await second.projectFile()).toContain('From the first window');
});

test('a page that stalls while it asks for a free project still opens it', async ({ studio }) => {
  await studio.openSample();
  await studio.button('Close project').click();
  await studio.page.evaluate((delay) => {
    const request = navigator.locks.request.bind(navigator.locks);
    // The browser grants the lock at once, and the page hears of it late.
    navigator.locks.request = (name, options, use) =>
      request(name, async (lock) => {
        await new Promise((resolve) => setTimeout(resolve, delay));
        options.signal.throwIfAborted();
        return use(lock);
      });
  }, DELAY_MS);
  await studio.button('Open Sample plant').click();
  await expect(studio.item('Water')).toBeVisible();
});

test('a project that this window is slow to close opens again when it has closed', async ({ studio }) => {
  await studio.page.evaluate((delay) => {
    const request = navigator.locks.request.bind(navigator.locks);
    navigator.locks.request = (name, options, use) =>
      request(name, options, async (lock) => {
        await use(lock);
        await new Promise((resolve) => setTimeout(resolve, delay));
      });
  }, DELAY_MS);
  await studio.openSample();
  await studio.button('Close project').click();
  await studio.button('Open Sample plant').click();
  await expect(studio.item('Water')).toBeVisible();
});

/** Reloads while a second page, next in line for the lock, stands in for an old page that is slow to go. */
async function reloadBehindOldPage(studio: Studio) {
  await studio.openSample();
  const oldPage = await studio.page.context().newPage();
  await oldPage.goto(PAGE_URL);
  await oldPage.evaluate(async () => {
    const { held } = await navigator.locks.query();
    void navigator.locks.request(held[0].name, () => new Promise(() => undefined));
    await navigator.locks.query();
  });
  await studio.page.reload();
  await studio.page.waitForTimeout(DELAY_MS);
  return oldPage;
}

test('a reload waits for the page before it to let go of the project', async ({ studio }) => {
  const oldPage = await reloadBehindOldPage(studio);
  await oldPage.close();
  await expect(studio.item('Water')).toBeVisible();
});

test('the wait for a project can be cancelled, and leaves no claim on it', async ({ studio }) => {
  const oldPage = await reloadBehindOldPage(studio);
  await studio.button('Cancel (Esc)').click();
  await expect(studio.page.getByRole('progressbar')).toBeHidden();
  await expect(studio.page.getByRole('alert')).toHaveCount(0);
  await oldPage.close();
  await studio.button('Open Sample plant').click();
  await expect(studio.item('Water')).toBeVisible();
});
