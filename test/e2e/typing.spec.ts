import { expect, test } from './app';

test('the type stays in view while stepping, and a subterm gives its own', async ({ app }) => {
  await app.load('zero.stlc', '(λn:Nat. iszero n) (pred 0)');
  await expect(app.pane('Type')).toContainText('Bool');
  await app.press('F10', 1);
  await expect(app.pane('Type')).toContainText('Bool');
  await app.tree('Syntax tree').getByRole('treeitem', { name: /^λn/ }).hover();
  await expect(app.pane('Type')).toContainText('λn:Nat. iszero n : Nat → Bool');
  await app.button('Typing').click();
  await app.press('End', 'Step 12 of 12 done');
  await expect(app.page.getByRole('heading', { name: 'Typing derivation' })).toBeVisible();
  expect((await app.nodes('Derivation'))[0]).toMatch(/: Bool, by T-App/);
});

test('an ill-typed program has its fault in the editor, and still runs', async ({ app }) => {
  await app.load('wrong.stlc', '(λn:Nat. n) true');
  await expect(app.pane('Program')).toContainText(
    'line 1, column 13: This program has no type. In T-App, true has type Bool, but Nat is needed.',
  );
  await app.press('End', 'Step 1 of 1 done');
});

test('Check finds the lesson’s unsound rule, and opens the typings before and after the step', async ({ app }) => {
  await app.page.getByLabel('Examples').selectOption({ label: 'A tempting typing rule' });
  await app.button('Check').click();
  const finding = app.pane('Check').getByRole('listitem').filter({ hasText: 'Preservation fails' });
  await finding.getByRole('button', { name: 'Open it' }).click({ timeout: 60_000 });
  await expect(app.pane('Before step 1')).toContainText('T-If');
  await expect(app.pane('After step 1').getByRole('treeitem')).toHaveCount(1);
  await expect(app.pane('Comparison')).toContainText('but after step 1');
});
