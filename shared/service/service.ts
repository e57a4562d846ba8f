import type { Pacer, Rest } from '../debugger/pacer';
import { languageView } from '../debugger/rule-view';
import { Session, timelineOf } from '../debugger/session';
import type { Timeline } from '../debugger/timeline';
import { DEFAULT_LIMITS, type Limits } from '../engine/outcome';
import type { Maker } from '../figures/export';
import { figureOf } from '../figures/figure';
import type { Content } from '../figures/options';
import { builtIn, readProgramOf } from '../languages';
import type { Language, Mode } from '../rules/language';
import { attempt, InputError, locate, Refusal } from '../syntax/problem';
import { Exporter } from './exporter';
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
  const limits: Limits = { ...DEFAULT_LIMITS, memory };
  const exporter = new Exporter(rest, (done, total) => post({ kind: 'exporting', share: done / total }));
  let language: Language | null = null;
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
    const own = (language = builtIn(source.language));
    const started = attempt(() => {
      const program = readProgramOf(own, source.program, own.grammar.store ? source.store : '');
      return new Session(timelineOf(own, program, source.mode, limits), source.program, rest, progress);
    });
    if (!(started instanceof InputError)) session = started;
    return {
      language: languageView(own),
      problems: started instanceof InputError ? problemsOf(started, source) : [],
      running: session !== null,
    };
  }

  /** The open program's run in `mode`: the one on screen, or a new one. */
  function timeline(mode: Mode): Timeline {
    if (!session) throw new Refusal('The program has a fault, so there is no run.');
    const own = session.timeline;
    const found = own.mode === mode ? own : attempt(() => timelineOf(own.language, own.program, mode, limits));
    if (found instanceof InputError) throw new Refusal(found.message);
    return found;
  }

  function maker(content: Content): (pacer: Pacer) => Maker {
    return (pacer) => (sheet) => figureOf({ language: language!, timeline }, content, sheet, pacer);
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
    preview: ({ content, output, page }) => exporter.preview(maker(content), output, page),
    export: ({ content, output }) => exporter.export(maker(content), output),
    cancelExport: () => exporter.cancel() ?? null,
  };

  return async <M extends Method>({ id, method, parameters }: { id: number; method: M; parameters: Parameters<M> }) => {
    try {
      post({ kind: 'result', id, result: await handlers[method](parameters) });
    } catch (error) {
      const known = error instanceof InputError || error instanceof Refusal;
      post({ kind: 'refusal', id, message: known ? error.message : `Stepladder failed: ${String(error)}` });
    }
  };
}
