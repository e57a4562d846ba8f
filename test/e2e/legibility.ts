import { expect } from './app';

/** Runs in the page, once the panes have settled: the type of both trees in pixels, and what is out of view. */
async function measure() {
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  await frame();
  await frame();
  const tree = (name) => document.querySelector(`[aria-label="${name}"] [role=tree]`);
  const sizesIn = (svg) =>
    [...(svg?.querySelectorAll('tspan') ?? [])].map(
      (run) => +(parseFloat(getComputedStyle(run).fontSize) * run.getScreenCTM().a).toFixed(2),
    );
  const derivation = tree('Derivation');
  const view = derivation.getBoundingClientRect();
  const legend = document.querySelector('[aria-label=Legend]')?.getBoundingClientRect();
  const isHidden = (node) =>
    [...node.querySelectorAll('text')].some((text) => {
      const { left, right, top, bottom } = text.getBoundingClientRect();
      const covered = legend && top < legend.bottom && bottom > legend.top;
      return covered || left < view.left || right > view.right || top < view.top || bottom > view.bottom;
    });
  const nodes = [...derivation.querySelectorAll('.node')];
  const current = nodes.filter((node, index) => index === 0 || node.querySelector('.current'));
  return {
    derivation: [...new Set(sizesIn(derivation))],
    syntax: [...new Set(sizesIn(tree('Syntax tree')))],
    hidden: current.filter(isHidden).map((node) => node.textContent),
  };
}

/**
 * Steps through the open run, from where it stands to step `last` or its end. At every step, no text in either tree
 * is under `least` pixels, and the current judgment and the conclusion are wholly in view. The derivation has two sizes of type at most.
 */
export async function expectLegible(app, least, last = Infinity) {
  const sizes = new Set();
  for (let step = Number(/\d+/.exec(await app.status.textContent())); ; step++) {
    // A pane that has just changed its size is folded afresh by the worker, so the measure may have to wait for that.
    await expect(async () => {
      const { derivation, syntax, hidden } = await app.page.evaluate(measure);
      for (const size of derivation) sizes.add(size);
      const small = [...derivation, ...syntax].filter((size) => size < least);
      expect({ step, small, hidden }).toEqual({ step, small: [], hidden: [] });
    }).toPass({ timeout: 5000 });
    if (step === last || /done|stuck|loops|limit/.test(await app.status.textContent())) break;
    await app.press('F10', step + 1);
  }
  expect([1, 2]).toContain(sizes.size);
}

/** How many rows of the sequence are wholly in view. */
export const wholeRows = (app) =>
  app
    .pane('Sequence')
    .getByRole('group', { name: 'Steps' })
    .evaluate((area) => {
      const view = area.getBoundingClientRect();
      return [...area.querySelectorAll('li')].filter((row) => {
        const { top, bottom } = row.getBoundingClientRect();
        return top >= view.top - 0.5 && bottom <= view.bottom + 0.5 && row.scrollWidth <= row.clientWidth;
      }).length;
    });
