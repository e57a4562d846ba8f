import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { test as base, expect } from '@playwright/test';
import { BROWSER_EDITION } from '../app';
import { startFirefox } from './firefox';
import { Visit } from './visit';
import { startWebKit } from './webkit';

const PROGRAM = '[role=textbox][aria-label=Program]';
const START = { firefox: startFirefox, webkit: startWebKit };

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  visit: async ({}, use, info) => {
    const found = JSON.parse(process.env.TEST_ENGINES)[info.project.name];
    test.skip(!found, 'It is not installed');
    mkdirSync(info.outputPath(), { recursive: true });
    const driver = await START[info.project.name](found, info.outputPath());
    try {
      await use(new Visit(driver));
      writeFileSync(info.outputPath('last.png'), await driver.screenshot());
    } finally {
      await driver.close();
    }
  },
});

test('from a file, the browser edition opens, steps, rewinds, takes typing, reloads, saves and copies', async ({
  visit,
}, info) => {
  await test.step('open', async () => {
    await visit.load(BROWSER_EDITION);
    writeFileSync(info.outputPath('product.arith'), '(1 + 2) * (3 + 4)');
    await visit.open(info.outputPath('product.arith'));
    await visit.shows('title', 'product.arith – Stepladder');
    await visit.shows('[role=status]', 'Step 0 of 3');
  });

  await test.step('step and rewind', async () => {
    await visit.click('Step forward');
    await visit.shows('[role=status]', 'Step 1 of 3');
    await visit.press('End');
    await visit.shows('[role=status]', 'Step 3 of 3 done');
    await visit.shows('section[aria-label=Result]', /21/);
    await visit.press('ArrowLeft');
    await visit.shows('[role=status]', 'Step 2 of 3');
    await visit.click('First step');
    await visit.shows('[role=status]', 'Step 0 of 3');
  });

  await test.step('a drag over a tree selects no text', async () => {
    const style = await visit.driver.evaluate(() => {
      const { userSelect, webkitUserSelect } = getComputedStyle(document.querySelector('[role=tree]'));
      return userSelect ?? webkitUserSelect;
    });
    expect(style).toBe('none');
  });

  await test.step('type and reload', async () => {
    await visit.click('Program');
    await visit.press('a', 'Control');
    await visit.driver.type('50 - 8');
    await visit.shows(PROGRAM, '50 - 8');
    await visit.shows('[role=status]', 'Step 0 of 1');
    await visit.reload();
    await visit.shows(PROGRAM, '50 - 8');
    await visit.click('Step forward');
    await visit.shows('[role=status]', 'Step 1 of 1 done');
    await visit.shows('section[aria-label=Result]', /42/);
    writeFileSync(info.outputPath('window.png'), await visit.driver.screenshot());
  });

  if (info.project.name === 'firefox')
    await test.step('drafts stay with the file’s path, as the manual says', async () => {
      copyFileSync(new URL(BROWSER_EDITION), info.outputPath('moved.html'));
      await visit.load(pathToFileURL(info.outputPath('moved.html')).href);
      await visit.shows(PROGRAM, /^if x > 5/);
      await visit.load(BROWSER_EDITION);
      await visit.shows(PROGRAM, '50 - 8');
    });

  await visit.click('Export');
  for (const [format, whole] of [
    ['svg', /^<svg [^]*>42<[^]*<\/svg>\s*$/],
    ['png', /^\x89PNG[^]*IEND[^]{4}$/],
    ['pdf', /^%PDF-[^]*%%EOF\s*$/],
  ]) {
    await test.step(`save ${format}`, async () => {
      await visit.choose('Format', format);
      await visit.click('Save…');
      await visit.shows('dialog', new RegExp(`Saved product-trace\\.${format}\\.`));
      expect((await visit.downloaded(`product-trace.${format}`)).toString('latin1')).toMatch(whole);
    });
  }

  await test.step('copy an image, and then text', async () => {
    await visit.click('Copy');
    await visit.shows('dialog', /Copied as an image\./);
    await visit.choose('Format', 'tex');
    await visit.click('Copy');
    await visit.shows('dialog', /Copied\./);
    await visit.click('Close');
    await visit.click('Program');
    await visit.press('v', 'Control');
    await visit.shows(PROGRAM, /\\end\{document\}/);
  });

  expect(await visit.errors()).toEqual([]);
});
