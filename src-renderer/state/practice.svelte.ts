import { DEFAULT_VIEW } from '../../shared/debugger/requests';
import {
  type Answer,
  type Exercise,
  modeOf,
  newExercise,
  type Question,
  type Verdict,
  type Wish,
} from '../../shared/practice/exercise';
import type { Refused } from '../../shared/service/protocol';
import { exampleDocument } from './document';
import type { Run } from './run.svelte';
import type { Workspace } from './workspace.svelte';

/** The exercise on screen. Its progress lives in the document; this holds what passes with each question. */
export class Practice {
  question = $state.raw<Question | Refused | null>(null);
  verdict = $state.raw<Verdict | null>(null);
  hints = $state(0);
  folding = $state.raw(DEFAULT_VIEW.folding);
  openedTerms = $state.raw<string[]>([]);
  /** What has been typed towards an answer, and for which question. */
  draft = $state({
    number: '',
    rule: '',
    term: '',
    store: '',
    output: '',
    renamed: '',
    cells: {} as Record<string, string>,
  });
  private marking = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly run: Run,
  ) {}

  get exercise(): Exercise {
    return this.workspace.ladder.exercise ?? newExercise(this.workspace.ladder.mode === 'big' ? 'derive' : 'predict');
  }

  /** Takes up an exercise where it was left, unless it is to be begun `afresh`. */
  start(kind: Exercise['kind'], step = 1, afresh = false): void {
    [this.verdict, this.hints] = [null, 0];
    const exercise = afresh ? newExercise(kind, step) : this.workspace.progressIn({ kind, step });
    this.workspace.edit(
      { exercise: { ...exercise, renaming: this.exercise.renaming }, mode: modeOf(kind) },
      'replaced',
    );
  }

  demandRenaming(renaming: boolean): void {
    this.workspace.edit({ exercise: { ...this.exercise, renaming } }, 'shown');
  }

  async refresh(): Promise<void> {
    const { exercise, hints, folding, openedTerms } = this;
    const question = await this.run.client.attempt('question', { exercise, hints, folding, openedTerms });
    if (!question) return;
    this.question = question;
    if ('number' in question && question.number !== this.draft.number)
      this.draft = { number: question.number, rule: '', term: '', store: '', output: '', renamed: '', cells: {} };
  }

  /** Marks `answer` or, if there is none, reveals the right one. */
  async submit(answer: Answer | null): Promise<void> {
    if (this.marking) return;
    const { exercise, workspace } = this;
    const { generation } = workspace;
    this.marking = true;
    const verdict = await this.run.client.ask('mark', { exercise, answer });
    this.marking = false;
    if (!verdict || 'refusal' in verdict || generation !== workspace.generation) return;
    this.verdict = verdict;
    const { answered, mistakes, revealed } = exercise;
    if (verdict.mark === 'right') this.hints = 0;
    const counts = {
      right: { answered: answered + 1, revealed: revealed + (answer ? 0 : 1) },
      wrong: { mistakes: mistakes + 1 },
      unclear: {},
    }[verdict.mark];
    const { choices } = verdict;
    workspace.edit(
      { exercise: { ...exercise, ...counts }, ...(choices && { choices: [...choices] }) },
      choices ? 'replaced' : 'shown',
    );
  }

  async another(wish: Omit<Wish, 'kind'>): Promise<void> {
    const { kind, renaming } = this.exercise;
    const { workspace } = this;
    const made = await this.run.client.attempt('another', { ...wish, kind });
    if (!made) return;
    [this.verdict, this.hints] = ['refusal' in made ? { mark: 'unclear', reason: made.refusal } : null, 0];
    if ('refusal' in made) return;
    const document = exampleDocument(
      workspace.ladder.language,
      { ...made, title: `Exercise ${wish.seed}` },
      modeOf(kind),
    );
    workspace.replaceProgram({
      ...document,
      ladder: { ...document.ladder, choices: made.choices, exercise: { ...newExercise(kind, made.step), renaming } },
    });
  }
}
