import type { Host } from '../../shared/service/host';

/** The preload script's bridge to the main process. */
export const createHost = (): Host => (window as unknown as { stepladder: Host }).stepladder;
