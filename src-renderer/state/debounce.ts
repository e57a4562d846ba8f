export interface Debounced {
  /** Runs the action once calls have stopped for a while. */
  soon(): void;
  /** Runs it now, if it is waiting. */
  flush(): void;
  cancel(): void;
}

export function debounce(action: () => void, delay: number): Debounced {
  let timer: number | undefined;
  function cancel(): void {
    clearTimeout(timer);
    timer = undefined;
  }
  function flush(): void {
    if (timer === undefined) return;
    cancel();
    action();
  }
  function soon(): void {
    cancel();
    timer = window.setTimeout(flush, delay);
  }
  return { soon, flush, cancel };
}
