import type { Rest } from '../debugger/pacer';
import { languageView } from '../debugger/rule-view';
import { Session, timelineOf } from '../debugger/session';
import { DEFAULT_LIMITS } from '../engine/outcome';
import { builtIn, readProgramOf } from '../languages';
import { attempt, InputError, locate } from '../syntax/problem';
import { programFile } from './program-file';
import type { Loaded, Method, Parameters, Problem, Reply, Request, Results, Source } from './protocol';

/** What a worker's platform provides. */
export interface Platform {
  post(reply: Reply): void;
  readonly rest: Rest;
  /** Roughly how many bytes a run may hold. */
  readonly memory: number;
}

const PROGRESS_MS = 50;

type Handlers = { [M in Method]: (parameters: Parameters<M>) => Results[M] | Promise<Results[M]> };

function problemsOf(error: InputError, source: Source): Problem[] {
  return [error, ...error.others].map(({ field, span, message }) => {
    const { line, column } = locate(field === 'store' ? source.store : source.program, span.from);
    return { field, ...span, line, column, message };
  });
}

/** The worker's side of the protocol. Gives the function that hears each request. */
export function serve({ post, rest, memory }: Platform): (request: Request) => Promise<void> {
  let session: Session | null = null;
  let reported = 0;

  function progress(position: number): void {
    if (performance.now() - reported < PROGRESS_MS) return;
    reported = performance.now();
    post({ kind: 'progress', position });
  }

  function load(source: Source): Loaded {
    session?.close();
    session = null;
    const language = builtIn(source.language);
    const started = attempt(() => {
      const program = readProgramOf(language, source.program, language.grammar.store ? source.store : '');
      return new Session(
        timelineOf(language, program, source.mode, { ...DEFAULT_LIMITS, memory }),
        source.program,
        rest,
        progress,
      );
    });
    if (!(started instanceof InputError)) session = started;
    return {
      language: languageView(language),
      problems: started instanceof InputError ? problemsOf(started, source) : [],
      running: session !== null,
    };
  }

  const handlers: Handlers = {
    load,
    setBreakpoints: (breakpoints) => session?.setBreakpoints(breakpoints) ?? breakpoints.map(() => null),
    async move({ motion, view }) {
      await session?.move(motion);
      return session?.snapshot(view) ?? null;
    },
    look: (view) => session?.snapshot(view) ?? null,
    pause: () => session?.pause() ?? null,
    marks: () => session?.marks() ?? [],
    programFile: (source) => programFile(builtIn(source.language).grammar, source),
  };

  return async <M extends Method>({ id, method, parameters }: { id: number; method: M; parameters: Parameters<M> }) => {
    try {
      post({ kind: 'result', id, result: await handlers[method](parameters) });
    } catch (error) {
      post({
        kind: 'refusal',
        id,
        message: error instanceof InputError ? error.message : `Stepladder failed: ${String(error)}`,
      });
    }
  };
}
