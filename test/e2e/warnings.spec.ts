import axe from 'axe-core';
import { GREEDY } from '../support/greedy';
import { expect, test } from './app';

test('a misleading program runs, with a warning that is legible in every theme', async ({ app }) => {
  const { page } = app;
  await app.open('body.while', 'x := 0;\nwhile x <= 2 do\n    x := x + 1;\n    y := \u0445');
  await expect(page.locator('li.warning')).toHaveText([/line 4, column 5.*outside the while/s, /U\+0445/]);
  await expect(page.locator('.cm-lintRange-warning').first()).toBeVisible();
  await expect(page.locator('.problem')).toHaveCount(0);
  await app.press('End');
  await expect(app.status).toHaveText(/done/i);
  await page.evaluate(axe.source);
  await app.button('View').click();
  for (const theme of ['light', 'dark', 'contrast']) {
    await page.getByLabel('Theme').selectOption(theme);
    const found = await page.evaluate(() => window.axe.run('li.warning', { runOnly: ['color-contrast'] }));
    expect(found.violations).toEqual([]);
  }
  await page.keyboard.press('Escape');
  await app.type('x := 1');
  await expect(page.locator('li.warning, .cm-lintRange-warning')).toHaveCount(0);
});

test('a semantics that the language lacks says to switch', async ({ app }) => {
  const { page } = app;
  const source = { language: 'arith', program: '1', store: '', mode: 'small', rules: { text: GREEDY, bases: [] } };
  const saved = { format: 'stepladder', version: 1, ...source, breakpoints: [], position: 0 };
  await app.open('big.ladder', JSON.stringify(saved));
  await expect(page.locator('.problem')).toContainText('Switch the semantics to Big-step');
});
