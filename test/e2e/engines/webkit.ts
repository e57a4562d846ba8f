import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { By, Key, WebDriver } from 'selenium-webdriver';
import { Executor, HttpClient } from 'selenium-webdriver/http/index.js';
import { waitForServer } from 'selenium-webdriver/http/util.js';
import { findFreePort } from 'selenium-webdriver/net/portprober.js';

const KEYS = { ArrowLeft: Key.ARROW_LEFT, ArrowRight: Key.ARROW_RIGHT };
const keyOf = (name) => (name.length === 1 ? name : (KEYS[name] ?? Key[name.toUpperCase()]));

/** Runs in the page. WebKit's driver has nowhere to download to, so what a link would save is kept by its name. */
function catchDownloads() {
  const blobs = new Map();
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => {
    const url = createObjectURL(blob);
    blobs.set(url, blob);
    return url;
  };
  window.downloads = {};
  HTMLAnchorElement.prototype.click = async function () {
    window.downloads[this.download] = [...new Uint8Array(await blobs.get(this.href).arrayBuffer())];
  };
}

/** Starts WebKitGTK's own small browser. It has a display to itself, and so shares no focus or clipboard with other tests. */
export async function startWebKit({ driver: program, binary }, folder) {
  const port = await findFreePort('127.0.0.1');
  const server = spawn(
    'xvfb-run',
    ['-a', '-s', '-screen 0 1400x900x24', 'dbus-run-session', '--', program, '--host=127.0.0.1', `--port=${port}`],
    {
      detached: true,
      stdio: 'ignore',
      env: { ...process.env, GDK_BACKEND: 'x11', TMPDIR: folder, XDG_CACHE_HOME: folder, XDG_DATA_HOME: folder },
    },
  );
  const ended = once(server, 'exit');
  async function stop() {
    if (server.exitCode === null) process.kill(-server.pid);
    await ended;
  }

  let driver;
  try {
    const url = `http://127.0.0.1:${port}`;
    await waitForServer(url, 60_000);
    driver = WebDriver.createSession(new Executor(new HttpClient(url)), {
      'webkitgtk:browserOptions': { binary, args: ['--automation'] },
    });
    await driver.getSession();
  } catch (error) {
    await stop();
    throw error;
  }

  const evaluate = (script, ...args) => driver.executeScript(script, ...args);
  return {
    goto: (url) => driver.get(url).then(() => evaluate(catchDownloads)),
    reload: () =>
      driver
        .navigate()
        .refresh()
        .then(() => evaluate(catchDownloads)),
    evaluate,
    click: async (find, ...args) => (await evaluate(find, ...args)).click(),
    upload: (selector, file) => driver.findElement(By.css(selector)).sendKeys(file),
    type: (text) => driver.switchTo().activeElement().sendKeys(text),
    press(key, modifier) {
      const actions = driver.actions();
      if (modifier) actions.keyDown(keyOf(modifier));
      actions.keyDown(keyOf(key)).keyUp(keyOf(key));
      if (modifier) actions.keyUp(keyOf(modifier));
      return actions.perform();
    },
    async downloaded(name) {
      const bytes = await evaluate((name) => window.downloads[name] ?? null, name);
      return bytes && Buffer.from(bytes);
    },
    screenshot: async () => Buffer.from(await driver.takeScreenshot(), 'base64'),
    close: () => driver.quit().finally(stop),
  };
}
