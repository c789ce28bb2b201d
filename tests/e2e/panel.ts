import type { Page } from '@playwright/test';

/** The viewer's controls, by their labels. */
export function panelOf(page: Page) {
  const named = (role: Parameters<Page['getByRole']>[0], name: string) =>
    page.getByRole(role, { name, exact: true });
  // A closing menu still takes the clicks and keys that are meant for the page.
  const menuClosed = () => page.locator('.MuiPopover-root').waitFor({ state: 'detached' });
  return {
    show: (layer: string, visible: boolean) => named('switch', `Show ${layer}`).setChecked(visible),
    slider: (label: string) => named('slider', label),
    async type(label: string, text: string) {
      await named('textbox', label).fill(text);
      await page.keyboard.press('Enter');
    },
    async pick(label: string, option: string) {
      await named('combobox', label).click();
      await page.getByRole('option', { name: option }).first().click();
      await menuClosed();
    },
    async menu(button: string, item: string) {
      await named('button', button).click();
      await page.getByRole('menu').getByText(item).click();
      await menuClosed();
    },
  };
}
