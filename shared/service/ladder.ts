import * as v from 'valibot';
import { Breakpoints, Choices, Count, Name } from '../debugger/requests';
import { LANGUAGE_IDS } from '../languages/catalogue';
import { Exercise } from '../practice/exercise';
import { InputError } from '../syntax/problem';
import { BIG_STEP, BY_JUDGMENT, Source, TYPES } from './protocol';

/** The newest version of the `.ladder` format. A change that an older Stepladder would misread raises it. */
const LADDER_VERSION = 2;

/** A file states the oldest version that can read it. Version 2 adds the judgment, choices, the graph, more comparisons, and breakpoints on cells. */
const versionFor = ({ judgment, breakpoints, choices, screen, against }: Ladder): number =>
  judgment !== undefined ||
  choices?.length ||
  screen === 'graph' ||
  against === TYPES ||
  against.startsWith(BY_JUDGMENT) ||
  breakpoints.some((each) => 'cell' in each)
    ? 2
    : 1;

export const SCREENS = ['debug', 'graph', 'rules', 'compare', 'practice'] as const;

/** A whole session: what a `.ladder` file holds. */
export const Ladder = v.object({
  ...Source.entries,
  breakpoints: Breakpoints,
  position: Count,
  /** Where small steps are shown in stages: the stage. */
  stage: v.optional(v.nullable(Count), null),
  /** The other paths that have been followed, and how far. */
  branches: v.optional(v.array(v.object({ choices: Choices, position: Count }))),
  /** What it opens on, what that is compared with, and a few sentences to show above it. */
  screen: v.optional(v.picklist(SCREENS), 'debug'),
  against: v.optional(Name, BIG_STEP),
  note: v.optional(v.string(), ''),
  exercise: v.optional(v.nullable(Exercise), null),
});
export type Ladder = v.InferOutput<typeof Ladder>;

const Header = v.object({ format: v.literal('stepladder'), version: v.pipe(Count, v.minValue(1)) });

export function writeLadder(ladder: Ladder): string {
  return `${JSON.stringify({ format: 'stepladder', version: versionFor(ladder), ...v.parse(Ladder, ladder) }, null, 2)}\n`;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const stated = /position (\d+)/.exec(String(error))?.[1];
    const at = Math.min(text.length, Number(stated ?? (/end of/i.test(String(error)) ? Infinity : 0)));
    throw new InputError('This file is damaged: it is not valid JSON.', { from: at, to: at });
  }
}

/** What the schema's kinds of value are called in a message. */
const KINDS: Record<string, string | undefined> = {
  array: 'a list',
  object: 'an object',
  string: 'text',
  number: 'a number',
  boolean: 'true or false',
};

export function readLadder(text: string): Ladder {
  const fault = (message: string, key?: unknown): InputError => {
    const at = Math.max(0, text.indexOf(JSON.stringify(String(key))));
    return new InputError(message, { from: at, to: at });
  };
  const data = parseJson(text);
  if (!v.is(Header, data)) throw fault('This is not a .ladder file: it does not state its format and version.');
  if (data.version > LADDER_VERSION) {
    throw fault(
      `This file is in version ${data.version} of the format, from a newer Stepladder. This one reads up to version ${LADDER_VERSION}.`,
      'version',
    );
  }
  const { success, output, issues } = v.safeParse(Ladder, data, { abortEarly: true });
  if (!success) {
    const [issue] = issues;
    const wanted = KINDS[issue.type] ?? issue.expected ?? 'a whole number';
    const cause = issue.input === undefined ? 'is missing' : `should be ${wanted}`;
    throw fault(`This file is damaged: \`${v.getDotPath(issue)}\` ${cause}.`, issue.path?.[0]?.key);
  }
  if (!LANGUAGE_IDS.includes(output.language))
    throw fault(`This file is for a language, \`${output.language}\`, that this Stepladder does not have.`, 'language');
  return output;
}
