import type { Page } from '@playwright/test';
import type { Studio } from './studio';

export const cell = ({ page }: Studio, row: number, column: string) =>
  page.locator(`.tag-grid [row-index="${row}"] [col-id="${column.startsWith('@') ? column : `field:${column}`}"]`);

export async function paste(page: Page, text: string) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press('ControlOrMeta+V');
}
