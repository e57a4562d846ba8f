/** A whole number below its argument. */
export type Dice = (sides: number) => number;

/** Mulberry32. It uses only 32-bit arithmetic, so a seed gives the same throws on every machine. */
export function diceFor(seed: number): Dice {
  let state = seed | 0;
  return (sides) => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % sides;
  };
}
