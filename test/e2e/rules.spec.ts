import { expect, test } from './app';

const rulesEditor = (app) => app.page.getByRole('textbox', { name: 'Rules' });
const lesson = (app, label) => app.page.getByLabel('Examples').selectOption({ label });
const root = async (app) => (await app.nodes('Derivation'))[0];
const withAdd = (condition) =>
  `language mine "Mine" extends arith\nrules\n  e1 ==> n1    e2 ==> n2\n  ----- B-Add where ${condition}\n  e1 + e2 ==> n3`;

test('editing a rule changes the derivation, and a fault leaves the last good rules in use', async ({ app }) => {
  await app.load('sum.arith', '2 + 3', 'Big-step');
  await app.press('End', 6);
  await app.button('Edit rules').click();
  await app.button('Extend it').click();
  await app.press('End', 6);
  await expect.poll(() => root(app)).toBe('2 + 3 ⇓ 5, by B-Add');
  await app.type(withAdd('n3 = n1 * n2'), rulesEditor(app));
  await expect.poll(() => root(app)).toBe('2 + 3 ⇓ 6, by B-Add');
  await expect(app.pane('Typeset rule')).toContainText(/e₁ ⇓ n₁\s*e₂ ⇓ n₂.*n₃ = n₁ \* n₂/);

  await app.type(withAdd('n3 = n1 * n9'), rulesEditor(app));
  await expect(app.pane('Rule file')).toContainText('Line 4, column 31: n₉ is unbound here');
  await expect(app.pane('Rule file').locator('.cm-lintRange-error')).toHaveText('n9');
  await expect(app.pane('Typeset rule')).toContainText('n₃ = n₁ * n₉');
  expect(await root(app)).toBe('2 + 3 ⇓ 6, by B-Add');
});

test('rules are saved, opened, carried by a .ladder file, and never dropped', async ({ app }) => {
  await app.load('sum.arith', '2 + 3', 'Big-step');
  await app.open('mine.rules', withAdd('n3 = 0'));
  await expect(rulesEditor(app)).toContainText('n3 = 0');
  await app.type(withAdd('n3 = 7'), rulesEditor(app));
  await app.page.getByLabel('Language').selectOption('arith');
  await app.button('Bring it back').click();
  await app.saveAs('seven.rules', () => app.button('Save as…').click());
  expect(app.read('seven.rules')).toBe(withAdd('n3 = 7'));

  await app.saveAs('seven.ladder', () => app.menu('File', 'Save session as .ladder…'));
  await app.load('other.simp', 'skip');
  await app.open('seven.ladder');
  await expect(app.page).toHaveTitle('seven.ladder – Stepladder');
  await app.press('End', 6);
  await expect.poll(() => root(app)).toBe('2 + 3 ⇓ 7, by B-Add');
});

test('Check finds a program, and opens it', async ({ app }) => {
  await lesson(app, 'From Bool* to BoolNum*');
  await app.button('Check').click();
  await expect(app.pane('Check')).toContainText('There is no big-step rule for pred e', { timeout: 30_000 });
  await expect(app.pane('Check')).toContainText('testing, not proof');
  await app.button('Open it').click();
  await expect.poll(app.text).toMatch(/^succ \d$/);
});

test('the lessons run, and say what they show', async ({ app }) => {
  const difference = () => app.pane('Comparison').locator('.differs .body > .code').allTextContents();
  for (const [title, differing] of [
    ['The predecessor of zero, two ways', ['-1', '0']],
    ['Right to left', ['(1 + 2) * 7', '3 * (3 + 4)']],
    ['The tempting rule for while', [expect.stringMatching(/^\(while 0 < 1/), expect.stringMatching(/^\(if x < 1/)]],
  ]) {
    await lesson(app, title);
    await expect.poll(difference).toEqual(differing);
    await expect(app.page.getByRole('complementary', { name: 'About this lesson' })).toBeVisible();
  }
  await app.press('End', 'Step 6 of 6 loops');
  await lesson(app, 'A missing rule');
  await app.press('End');
  await expect(app.pane('Why not done?')).toContainText('No rule applies to pred (pred 1)');
});

test('choosing a small step lights the goal that does its work', async ({ app }) => {
  await app.button('Compare').click();
  await app
    .pane('Small-step')
    .getByRole('button', { name: /Assign-E, Arith/ })
    .click();
  await expect(app.pane('Big-step').locator('.node:has(.current)').getByRole('treeitem')).toHaveAttribute(
    'aria-label',
    /^\(2 \+ 3, .*by B-Arith$/,
  );
});
