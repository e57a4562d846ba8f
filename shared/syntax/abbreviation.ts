import { META } from './grammar';
import type { Phrase } from './phrase';
import { node, Origin, type Term } from './term';

/**
 * What `short`, which is built by an abbreviation from `args`, stands for. Where a slot holds several names, the form
 * that has that name as an argument is made once for each, nested in its last argument: `λx y. t` is `λx. λy. t`.
 */
export function expand(short: Term, args: readonly Phrase[]): Term {
  const { pattern, slots } = short.ctor.expansion!;
  const phraseOf = ({ ctor, atom }: Term): Phrase | undefined =>
    ctor === META ? args[slots.indexOf(String(atom))] : undefined;

  function build(part: Term, origin: Origin): Term {
    if (part.args.length === 0) return phraseOf(part)?.term ?? part.at(origin);
    const typed = part.args.flatMap((arg) => phraseOf(arg) ?? []);
    const within = new Origin(Math.min(origin.to, ...typed.map(({ from }) => from)), origin.to);
    const own = part === pattern || typed.length === 0 ? origin : within;
    const built = part.args.map((arg) => build(arg, own));
    const place = part.args.findIndex((arg) => phraseOf(arg)?.names);
    if (place < 0) return node(part.ctor, built, own);
    const to = part === pattern ? own.to : Math.max(...typed.map((each) => each.to));
    return phraseOf(part.args[place]!)!.names!.reduceRight(
      (inner, name, index) =>
        node(
          part.ctor,
          built.map((arg, at) => (at === place ? name : at === built.length - 1 ? inner : arg)),
          part === pattern && index === 0 ? own : new Origin(name.origin.from, to),
        ),
      built.at(-1)!,
    );
  }
  return build(pattern, short.origin);
}
