import { Pacer } from '../../shared/debugger/pacer';
import { check as findFaults } from '../../shared/engine/check/check';
import { counted } from '../../shared/syntax/problem';
import { emit } from './emit';
import { loadLanguage } from './input';

const NOT_A_PROOF = 'This is testing, not proof: a fault that no generated program meets stays hidden.';

export async function check(lang: string, { json, seed }: { json?: boolean; seed: number }): Promise<number> {
  const language = await loadLanguage(lang);
  const { tried, findings } = await new Pacer().drain(findFaults(language, seed));
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const lines = findings.flatMap(({ severity, message, example }) => [
    `${severity}: ${message}`,
    ...(example ? [`  smallest program found: ${example.program}`] : []),
    ...(example?.store ? [`  from the store: ${example.store}`] : []),
  ]);
  const total = `${language.title}: ${counted(errors, 'error')} and ${counted(findings.length - errors, 'warning')} in ${counted(tried, 'generated program')}.`;
  await emit([json ? JSON.stringify({ tried, findings }) : [...lines, total, NOT_A_PROOF].join('\n'), '\n']);
  return errors > 0 ? 1 : 0;
}
