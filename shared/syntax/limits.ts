/** Input past these is refused before it runs. */
export const MAX_SOURCE_BYTES = 1024 * 1024;
export const MAX_NESTING = 256;
export const MAX_EXPRESSION_DEPTH = 2000;

/** Only the first few warnings of each kind are given. More would bury them. */
export const MAX_WARNINGS_OF_A_KIND = 10;

/** A run that passes these ends as `limit`. */
export const MAX_DIGITS = 100_000;
export const MAX_TERM_SIZE = 4_000_000;
export const MAX_OUTPUT_LENGTH = 5_000_000;

/** The most configurations, or goals, that a search of all choices reaches unless it is told otherwise. */
export const MAX_STATES = 2_000_000;

/** Thrown where a value outgrows a limit. Its message is the reason that the run reports. */
export class LimitReached extends Error {}
