import { expect, test } from './app';

const TWO = `format 2
language two extends arith
judgments
  big "leaves" e ⇒ n
rules
  --- L-Num
  n ⇒ 1

  e1 ⇒ n1    e2 ⇒ n2
  --- L-Add
  e1 + e2 ⇒ n1 + n2
`;

test('a judgment is picked in the window, and kept', async ({ app }) => {
  await app.load('sum.arith', '10 + 20', 'Big-step');
  await expect(app.page.getByLabel('Judgment')).toBeHidden();
  await app.open('two.rules', TWO);
  await app.page.getByLabel('Judgment').selectOption('leaves');
  await app.button('Debug').click();
  await app.press('End');
  await expect.poll(async () => (await app.nodes('Derivation'))[0]).toContain('10 + 20 ⇒ 2');
});

test('a closure shows its environment on demand', async ({ app }) => {
  await app.load('scope.ml', 'let x = 7 in let f = fun y -> x in f', 'Big-step');
  await app.page.getByRole('slider', { name: 'Timeline' }).fill('7');
  const closure = app.pane('Store').getByRole('listitem').filter({ hasText: 'fun y' });
  await closure.getByText('its environment').click();
  await expect(closure.getByRole('listitem')).toHaveText(/x\s*7/);
});

test('a machine starts from a course’s rules, and pauses when its stack changes', async ({ app }) => {
  await app.button('Edit rules').click();
  await app.page.getByLabel('Start from a course’s rules').selectOption({ label: 'Stack machine and compiler' });
  await app.button('Debug').click();
  await app.button('Pause when e changes').click();
  await app.press('F5', 1);
  await expect(app.pane('Store').getByRole('list', { name: 'e, stack' })).toHaveText(/1\s*new/);
});
