import { BigRun } from '../../shared/engine/big-run';
import { SmallRun } from '../../shared/engine/small-run';
import { emit } from './emit';
import { reading } from './failure';
import { type InputOptions, loadJob } from './input';
import { statusOf, summaryJson, summaryText } from './summary';

export async function run(file: string, options: InputOptions & { big?: boolean; json?: boolean }): Promise<number> {
  const { language, program, limits, source } = await loadJob(file, options);
  const ending = reading({ program: source }, () =>
    (options.big ? new BigRun(language, program, limits, false) : new SmallRun(language, program, limits)).finish(),
  );
  const { grammar } = language;
  await emit([
    options.json
      ? `${JSON.stringify(summaryJson(grammar, ending))}\n`
      : summaryText(grammar, ending, options.big ? 'big' : 'small'),
  ]);
  return statusOf(ending);
}
