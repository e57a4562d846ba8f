import type { ProofNode, SyntaxNode } from '../debugger/views';
import type { Text } from '../syntax/text';

/** A node of a proof in a figure. A rule's side conditions are a `note` under its conclusion. `roomy` leaves room to write by hand. */
export type FigureNode = ProofNode & { readonly note?: Text; readonly roomy?: boolean };

/** A figure before it has a size. */
export type Block =
  | { readonly kind: 'heading'; readonly text: string }
  /** Backquotes set code apart. */
  | { readonly kind: 'prose'; readonly text: string }
  /** `text` wraps and hangs under itself, clear of `prefix`. `aside` stands at the right margin. */
  | {
      readonly kind: 'line';
      readonly prefix: Text;
      readonly text: Text;
      readonly aside?: string;
      readonly roomy?: boolean;
    }
  /** Proofs flow side by side. */
  | { readonly kind: 'proofs'; readonly proofs: readonly (readonly FigureNode[])[] }
  | { readonly kind: 'tree'; readonly nodes: readonly SyntaxNode[] }
  | { readonly kind: 'space'; readonly lines: number };

/** Each section of a figure begins a page. */
export interface Figure {
  readonly title: string;
  readonly sections: readonly (readonly Block[])[];
  /** Whether each section is a slide, which shrinks before it runs over. */
  readonly slides: boolean;
  /** Whether it is for printing, and so goes on A4 unless another page is asked for. */
  readonly printed?: boolean;
}

export type SetNode = FigureNode & { readonly lines: readonly Text[] };

/** A block with its lines broken and its trees split, so that each piece fits the sheet. */
export type SetBlock =
  | Extract<Block, { kind: 'heading' | 'prose' | 'space' }>
  | { readonly kind: 'line'; readonly text: Text; readonly aside?: string; readonly continues: boolean }
  | { readonly kind: 'proofs'; readonly name: string | null; readonly proofs: readonly (readonly SetNode[])[] }
  | { readonly kind: 'tree'; readonly name: string | null; readonly nodes: readonly SyntaxNode[] };

/** The room that one piece may take, in scene units. */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  /** Whether subtrees may overhang each other. TeX's cannot. */
  readonly tight: boolean;
}
