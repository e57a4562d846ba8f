export interface Notice {
  readonly text: string;
  /** An error stays until it is dismissed. */
  readonly error?: boolean;
  readonly action?: { readonly label: string; run(): void };
}

const SHOWN_MS = 7000;

/** Messages that float over the window. */
export class Notices {
  list = $state.raw<readonly Notice[]>([]);

  show(notice: Notice): void {
    this.list = [...this.list.filter(({ error, text }) => error && text !== notice.text).slice(-2), notice];
    if (!notice.error) setTimeout(() => this.dismiss(notice), SHOWN_MS);
  }

  fail(text: string): void {
    this.show({ text, error: true });
  }

  dismiss(notice: Notice): void {
    this.list = this.list.filter((each) => each !== notice);
  }
}
