import * as v from 'valibot';
import lessons from '../languages/lessons/lessons.json';
import { lessonRules } from '../languages/lessons/rules';
import { Ladder } from './ladder';

export const LESSON_TITLES: readonly string[] = lessons.map(({ title }) => title);

/** A lesson is a prepared session, with a note that explains it. */
export function lesson(index: number): Ladder {
  const { rules, ...rest } = lessons[index]!;
  return v.parse(Ladder, {
    store: '',
    breakpoints: [],
    position: 0,
    ...rest,
    rules: rules ? { text: lessonRules(rules), bases: [] } : null,
  });
}
