import { createServer } from 'node:http';
import { expect, test } from './app';

/** Every screen and every dialog, with an export in each format that is drawn. */
async function tour(app) {
  await app.press('Step 0 of 5', 'F10', 1, 'ControlOrMeta+B', 0, 'End', 16);
  await app.type('x := 1 // a mispelt wrod');
  for (const [key, shown] of [
    ['2', 'Extend it'],
    ['3', 'Compare with'],
    ['4', 'Another one'],
    ['1', 'Unfold all'],
  ]) {
    await app.press(`ControlOrMeta+${key}`);
    await expect(app.page.getByText(shown, { exact: key !== '3' })).toBeVisible();
  }
  await app.press('F2', 'Escape', '?', 'Escape', 'F4', 'F4', 'F1');
  await expect(app.page.getByRole('article')).toContainText('Using the debugger');
  for (const page of await app.page.getByRole('navigation', { name: 'Pages' }).getByRole('button').all()) {
    await page.click();
    await expect(app.page.getByRole('article').getByRole('heading', { level: 1 })).toContainText(
      await page.textContent(),
    );
    await expect
      .poll(() =>
        app.page
          .getByRole('article')
          .locator('img')
          .evaluateAll((images) => images.every(({ naturalWidth }) => naturalWidth > 0)),
      )
      .toBe(true);
  }
  await app.press('Escape', 'ControlOrMeta+E');
  for (const format of ['PDF', 'SVG', 'PNG']) {
    await app.page.getByLabel('Format').selectOption({ label: format });
    await app.saveAs(`tour.${format}`, () => app.button('Save…').click());
  }
}

test('a whole tour makes no network request', async ({ idle }) => {
  const app = await idle.launch([`--log-net-log=${idle.at('net.json')}`]);
  const requests = [];
  app.context.on('request', (request) => requests.push(request.url()));
  await app.page.reload();
  await tour(app);
  expect(requests.length).toBeGreaterThan(0);
  expect(requests.filter((url) => !/^(app:\/\/stepladder\/|data:|blob:|file:.*\/stepladder\.html$)/.test(url))).toEqual(
    [],
  );
  if (!app.electron) return;
  // Chromium's own log also has what the page did not ask for, such as a dictionary.
  await app.close();
  const log = app.read('net.json');
  expect(log).toContain('"events"');
  expect(
    log
      .slice(log.indexOf('"events"'))
      .match(/"(url|host)":"[^"]*"/g)
      ?.filter((entry) => !entry.includes('app://')) ?? [],
  ).toEqual([]);
});

test('markup in a program, a rule’s name or a .ladder file appears as text', async ({ app }) => {
  const markup = '<img/src=x/onerror=alert(1)><b>bold</b>';
  const rules = {
    text: `language mine "${markup}" extends simp\nrules\n--- ${markup} before Skip\n(skip, m) -> m`,
    bases: [],
  };
  const breakpoints = [
    { kind: 'condition', enabled: true, text: markup },
    { kind: 'rule', enabled: true, rule: markup },
  ];
  await app.open(
    'a&b.ladder',
    JSON.stringify({
      format: 'stepladder',
      version: 1,
      language: 'simp',
      program: `skip // ${markup}`,
      store: '',
      mode: 'small',
      breakpoints,
      position: 1,
      note: markup,
      rules,
    }),
  );
  await app.press('Step 1 of 1 done');
  const places = [
    ...['Program', 'Derivation', 'Sequence', 'Rule', 'Breakpoints'].map(app.pane),
    app.page.getByLabel('Language'),
    app.page.getByLabel('About this lesson'),
  ];
  for (const place of places) await expect(place).toContainText(markup);
  for (const key of ['F2', 'ControlOrMeta+E']) {
    await app.press(key);
    await expect(app.page.getByRole('dialog')).toContainText(markup);
    await expect(app.page.locator('img[src=x], b')).toHaveCount(0);
    await app.press('Escape');
  }
});

test('the page cannot reach a server, leave, or open a window @desktop', async ({ app }) => {
  const heard = [];
  const server = createServer((request, response) => (heard.push(request.url), response.end()));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${server.address().port}/`;
  try {
    const outcomes = await app.page.evaluate(async (url) => {
      const fetched = await fetch(url).then(
        () => 'fetched',
        () => 'refused',
      );
      const opened = window.open(url);
      location.href = url;
      return [fetched, opened, await Notification.requestPermission(), typeof require, typeof process];
    }, url);
    expect(outcomes).toEqual(['refused', null, 'denied', 'undefined', 'undefined']);
    const status = (target) =>
      app.electron.evaluate(
        ({ net }, target) =>
          net.fetch(target).then(
            ({ status }) => status,
            () => 'refused',
          ),
        target,
      );
    const targets = [
      'app://stepladder/index.html',
      'app://stepladder/../main/index.cjs',
      'app://stepladder/..%2fmain%2findex.cjs',
      url,
    ];
    expect(await Promise.all(targets.map(status))).toEqual([200, 404, 404, 'refused']);
    expect([heard, await app.page.evaluate(() => location.href), app.electron.windows().length]).toEqual([
      [],
      'app://stepladder/index.html',
      1,
    ]);
    expect(app.errors.splice(0).join()).toContain('Content Security Policy');
  } finally {
    server.close();
  }
});

test('the page cannot name a path, and its messages are checked @desktop', async ({ app }) => {
  const file = app.write('private.simp', 'skip');
  const refusals = await app.page.evaluate(async (file) => {
    const tried = (call) =>
      call.then(
        () => 'accepted',
        () => 'refused',
      );
    const bytes = new Uint8Array(1);
    const { save, saveFigure, copy } = window.stepladder;
    return Promise.all(
      [
        save({ handle: file, name: 'a.simp', bytes }),
        save({ handle: null, name: file, bytes }),
        saveFigure({ name: '../a.svg', files: [bytes] }),
        copy({}),
      ].map(tried),
    );
  }, file);
  expect([refusals, app.read('private.simp')]).toEqual([Array(4).fill('refused'), 'skip']);

  // Another window with the same bridge is not the app's window.
  const stranger = await app.electron.evaluate(async ({ BrowserWindow, app }) => {
    const other = new BrowserWindow({
      show: false,
      webPreferences: { preload: `${app.getAppPath()}/out/preload/preload.cjs`, sandbox: true },
    });
    await other.loadURL('about:blank');
    return other.webContents.executeJavaScript('stepladder.recentFiles().then(() => "accepted", String)');
  });
  expect(stranger).toContain('The sender is not the window');
});
