import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { version } from '../../package.json';
import { DEFAULT_LIMITS } from '../../shared/engine/outcome';
import { derive } from './derive';
import { emit } from './emit';
import { Failure } from './failure';
import { loadRules } from './input';
import { open } from './open';
import { run } from './run';
import { trace } from './trace';

function wholeNumber(text: string): number {
  const number = Number(text.replace(/(?<=\d)[,_](?=\d{3})/g, ''));
  if (/^\d[\d,_]*$/.test(text) && Number.isSafeInteger(number)) return number;
  throw new InvalidArgumentError('It must be a whole number.');
}

/** Makes a command's result the exit status. */
function exits<Args extends unknown[]>(action: (...args: Args) => Promise<number>): (...args: Args) => Promise<void> {
  return async (...args) => {
    process.exitCode = await action(...args);
  };
}

const cli = new Command('stepladder')
  .description('A debugger for operational semantics. With no command, it opens the debugger.')
  .version(version)
  .showHelpAfterError('Try `stepladder --help`.')
  .exitOverride();

function programCommand(name: string, description: string): Command {
  return cli
    .command(name)
    .description(description)
    .argument('<file>', 'a program, or - for standard input')
    .option('--lang <lang>', 'a built-in language or a .rules file (default: the file’s extension)')
    .option('--store <bindings>', 'the initial store, such as "x=7, y=-1"')
    .option('--max-steps <n>', 'the step limit', wholeNumber, DEFAULT_LIMITS.maxSteps);
}

const JSON_OPTION = ['--json', 'print JSON'] as const;
const BIG_OPTION = ['--big', 'use the big-step rules'] as const;

cli
  .command('open')
  .description('open the debugger')
  .argument('[file]', 'a file to open')
  .action(exits((file?: string) => open(file)));
programCommand('run', 'print the result')
  .option(...BIG_OPTION)
  .option(...JSON_OPTION)
  .action(exits(run));
programCommand('trace', 'print every small step, with its rules')
  .option(...JSON_OPTION)
  .action(exits(trace));
programCommand('derive', 'print the big-step derivation')
  .option(...JSON_OPTION)
  .action(exits(derive));
cli
  .command('rules')
  .description('print a language’s rule file')
  .argument('<lang>', 'a built-in language or a .rules file')
  .action(async (lang: string) => void (await emit([(await loadRules(lang)).text])));

const args = process.argv.slice(2);
cli.parseAsync(args.length > 0 ? args : ['open'], { from: 'user' }).catch((error: unknown) => {
  // Commander has printed its own message by now.
  if (!(error instanceof CommanderError))
    console.error(error instanceof Failure ? error.message : `stepladder: ${String(error)}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
