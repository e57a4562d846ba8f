import { expect, test } from './app';

test('a renaming is a line of its own, and a variable lights its binder and its fellows', async ({ app }) => {
  await app.load('trap.lambda', '(λx. λy. y x y) y');
  await app.press('F10', 1);
  await expect(app.pane('Sequence').getByRole('listitem').nth(1)).toContainText('=α (λx. λy′. y′ x y′) y');
  await expect(app.pane('Sequence').locator('[aria-current] button .free')).toHaveText(['y']);
  await app.tree('Syntax tree').getByRole('treeitem', { name: /^y′/ }).last().hover();
  await expect(app.pane('Sequence').locator('[aria-current] button .pointed')).toHaveText(['y′', 'y′', 'y′']);
  await expect(app.tree('Syntax tree').locator('.link')).toHaveCount(2);
});

test('two strategies are compared, and part where the rules say', async ({ app }) => {
  await app.load('lazy.lambda', '(λx. z) ((λy. y) w)');
  await app.button('Compare').click();
  await app.page.getByLabel('Compare with').selectOption('judgment value');
  await expect(app.pane('Comparison')).toContainText('The configurations first differ at step 1.');
});
