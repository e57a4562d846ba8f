import { expect as base } from '@playwright/test';

/** These browsers draw in software, and share the machine with other tests. */
const expect = base.configure({ timeout: 60_000 });

/** Runs in the page. Gives it a way to find elements that looks into the editor's shadow root too, and notes errors. */
function prepare() {
  window.all = (selector, root = document) => [
    ...root.querySelectorAll(selector),
    ...[...root.querySelectorAll('*')].flatMap(({ shadowRoot }) =>
      shadowRoot ? window.all(selector, shadowRoot) : [],
    ),
  ];
  window.errors = [];
  addEventListener('error', ({ message }) => window.errors.push(message));
  addEventListener('unhandledrejection', ({ reason }) => window.errors.push(String(reason)));
  addEventListener('securitypolicyviolation', ({ violatedDirective }) => {
    // WebKit's own editing may style what is typed over coloured text. The editor redraws that in any case.
    const typing = window.all('[role=textbox]:focus').length > 0;
    if (!(typing && violatedDirective === 'style-src-attr')) window.errors.push(violatedDirective);
  });
  // The system's file picker cannot be driven, so the input is put where a driver can give it a file.
  HTMLInputElement.prototype.click = function () {
    document.body.append(this);
    this.addEventListener('change', () => setTimeout(() => this.remove()), { once: true });
  };
}

/** Runs in the page. The button or text box of that name, if it is on show and can be used. */
function control(name) {
  const spoken = (node) => (node.matches?.('[aria-hidden=true]') || node instanceof Comment ? '' : node.textContent);
  const nameOf = (element) => element.getAttribute('aria-label') ?? [...element.childNodes].map(spoken).join('').trim();
  const usable = (element) =>
    element.getClientRects().length > 0 && !element.matches(':disabled, [aria-disabled=true]');
  const within = document.querySelector('dialog[open]') ?? document;
  const found = window.all('button, [role=textbox]', within).find((each) => nameOf(each) === name && usable(each));
  if (!found) throw new Error(`Nothing named ${name} can be clicked.`);
  return found;
}

/** The browser edition in a browser that Playwright does not drive. Each action waits for what it needs. */
export class Visit {
  earlierErrors = [];

  constructor(driver) {
    this.driver = driver;
  }

  async load(url) {
    this.earlierErrors = await this.errors();
    await this.driver.goto(url);
    await this.drawn();
  }

  async reload() {
    this.earlierErrors = await this.errors();
    await this.driver.reload();
    await this.drawn();
  }

  async drawn() {
    await this.driver.evaluate(prepare);
    await this.has('[role=treeitem]');
    await this.has('[role=textbox]');
  }

  errors = async () => [...this.earlierErrors, ...(await this.driver.evaluate(() => window.errors ?? []))];
  press = (key, modifier) => this.driver.press(key, modifier);

  has = (selector) =>
    expect.poll(() => this.driver.evaluate((selector) => window.all(selector).length, selector)).toBeGreaterThan(0);

  shows(selector, text) {
    const read = () => this.driver.evaluate((selector) => window.all(selector)[0]?.textContent.trim() ?? '', selector);
    return typeof text === 'string' ? expect.poll(read).toBe(text) : expect.poll(read).toMatch(text);
  }

  click = (name) => expect(() => this.driver.click(control, name), `click ${name}`).toPass({ timeout: 60_000 });

  /** The list of a `select` is the system's, and cannot be driven. */
  choose = (label, value) =>
    this.driver.evaluate(
      (label, value) => {
        const { control } = window.all('label').find(({ textContent }) => textContent === label);
        control.value = value;
        control.dispatchEvent(new Event('change', { bubbles: true }));
      },
      label,
      value,
    );

  async open(file) {
    await this.click('File');
    await this.click('Open…');
    await this.has('input[type=file]');
    await this.driver.upload('input[type=file]', file);
  }

  async downloaded(name) {
    await expect.poll(async () => Boolean(await this.driver.downloaded(name)), `download ${name}`).toBe(true);
    return this.driver.downloaded(name);
  }
}
