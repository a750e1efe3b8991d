import { AxeBuilder } from '@axe-core/playwright';
import { expect, type Page } from '@playwright/test';

/** A frame holds a page for printing, and runs no script, so axe cannot enter it. */
export async function expectAccessible(page: Page, view?: string) {
  const axe = new AxeBuilder({ page }).exclude('iframe').options({ iframes: false }).setLegacyMode();
  const serious = (await axe.analyze()).violations.filter(
    ({ impact }) => impact === 'serious' || impact === 'critical',
  );
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`),
    view,
  ).toEqual([]);
}
