import type { Host } from '../../shared/service/host';
import type { Method, Parameters, Request, Results } from '../../shared/service/protocol';

export interface ClientEvents {
  progress(position: number): void;
  exporting(share: number): void;
  refused(message: string): void;
  restarted(): void;
}

/** The window's side of the protocol. */
export class Client {
  private readonly waiting = new Map<number, (result: Results[Method] | undefined) => void>();
  private lastId = 0;

  constructor(
    private readonly host: Host,
    events: ClientEvents,
  ) {
    host.onReply((reply) => {
      if (reply.kind === 'progress') return events.progress(reply.position);
      if (reply.kind === 'exporting') return events.exporting(reply.share);
      if (reply.kind === 'restarted') {
        for (const id of [...this.waiting.keys()]) this.settle(id, undefined);
        return events.restarted();
      }
      if (!this.waiting.has(reply.id)) return;
      if (reply.kind === 'refusal') events.refused(reply.message);
      this.settle(reply.id, reply.kind === 'result' ? reply.result : undefined);
    });
  }

  /** Requests are heard in order. The result is undefined if the request was refused, or the worker died. */
  ask<M extends Method>(method: M, parameters: Parameters<M>): Promise<Results[M] | undefined> {
    const id = ++this.lastId;
    this.host.send({ id, method, parameters } as Request);
    return new Promise((resolve) => this.waiting.set(id, resolve as (result: Results[Method] | undefined) => void));
  }

  private settle(id: number, result: Results[Method] | undefined): void {
    this.waiting.get(id)?.(result);
    this.waiting.delete(id);
  }
}
