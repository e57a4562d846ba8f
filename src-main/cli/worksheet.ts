import { Pacer } from '../../shared/debugger/pacer';
import { worksheetOf } from '../../shared/practice/worksheet';
import { type OutputOptions, subjectOf, writeFigure } from './export';
import { type InputOptions, loadJob } from './input';

export async function worksheet(
  file: string,
  options: InputOptions & OutputOptions & { big?: boolean; key: boolean; seed: number },
): Promise<number> {
  const subject = subjectOf(await loadJob(file, options));
  return writeFigure(
    () => worksheetOf(subject, { ...options, mode: options.big ? 'big' : 'small' }, new Pacer()),
    options,
  );
}
