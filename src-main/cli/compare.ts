import { Pacer } from '../../shared/debugger/pacer';
import { BigRun } from '../../shared/engine/big-run';
import { compareResults, compareSteps } from '../../shared/engine/compare';
import { printConfiguration } from '../../shared/engine/print-judgment';
import { SmallRun } from '../../shared/engine/small-run';
import { termText } from '../../shared/syntax/printer';
import { plainText } from '../../shared/syntax/text';
import { emit } from './emit';
import { reading } from './failure';
import { type InputOptions, type Job, jobFor, loadJob, loadLanguage } from './input';
import { stateJson, summaryJson } from './summary';

export async function compare(
  file: string,
  options: InputOptions & { with: string; big?: boolean; json?: boolean },
): Promise<number> {
  const first = await loadJob(file, options);
  const second = jobFor(await loadLanguage(options.with), first.source, options);
  const start = ({ language, program, limits, source }: Job): SmallRun | BigRun => {
    const shared = { ...limits, memory: limits.memory / 2 };
    return reading({ program: source }, () =>
      options.big ? new BigRun(language, program, shared, false) : new SmallRun(language, program, shared),
    );
  };
  const runs = [start(first), start(second)] as const;
  const [left, right] = runs;
  const { same, step, at, reason } =
    left instanceof SmallRun && right instanceof SmallRun
      ? await new Pacer().drain(compareSteps(left, right))
      : compareResults(runs, [left.language.title, right.language.title]);

  if (options.json) {
    const sides = runs.map((run, side) => {
      const there = step === null ? null : at[side];
      return {
        language: run.language.id,
        ...summaryJson(run.language.grammar, run.finish()),
        at: there ? { term: there.term && termText(there.term), ...stateJson(there) } : null,
      };
    });
    await emit([`${JSON.stringify({ same, step, reason, left: sides[0], right: sides[1] })}\n`]);
  } else {
    const width = Math.max(...runs.map(({ language }) => language.title.length));
    const shown = runs.flatMap(({ language }, side) =>
      step !== null && at[side]
        ? `  ${language.title.padEnd(width)}  ${plainText(printConfiguration(language, at[side]))}\n`
        : [],
    );
    await emit([`${reason}\n`, ...shown]);
  }
  return same ? 0 : 1;
}
