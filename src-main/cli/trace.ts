import { ruleNames } from '../../shared/engine/justification';
import { printConfiguration } from '../../shared/engine/print-judgment';
import { SmallRun } from '../../shared/engine/small-run';
import { termText } from '../../shared/syntax/printer';
import { plainText } from '../../shared/syntax/text';
import { emit } from './emit';
import { reading } from './failure';
import { type InputOptions, loadJob } from './input';
import { stateJson, statusOf, summaryJson, summaryText } from './summary';

function* asJson(run: SmallRun): Generator<string> {
  yield '{"trace":[';
  for (const { step, configuration, justification } of run.walk()) {
    const { term } = configuration;
    const entry = {
      term: term && termText(term),
      ...stateJson(configuration),
      rules: justification ? ruleNames(justification) : [],
    };
    yield `${step === 0 ? '' : ','}\n${JSON.stringify(entry)}`;
  }
  yield `\n],${JSON.stringify(summaryJson(run.language.grammar, run.finish())).slice(1)}\n`;
}

function* asText(run: SmallRun): Generator<string> {
  for (const { step, configuration, justification } of run.walk()) {
    const rules = justification ? `    [${ruleNames(justification).join(', ')}]` : '';
    yield `${String(step).padStart(4)} ${justification?.ask.relation.arrow ?? ' '} ${plainText(printConfiguration(run.language, configuration))}${rules}\n`;
  }
  yield `\n${summaryText(run.language.grammar, run.finish(), 'small')}`;
}

export async function trace(file: string, options: InputOptions & { json?: boolean }): Promise<number> {
  const { language, program, limits, source } = await loadJob(file, options);
  const run = reading({ program: source }, () => new SmallRun(language, program, limits));
  return (await emit(options.json ? asJson(run) : asText(run))) ? statusOf(run.finish()) : 0;
}
