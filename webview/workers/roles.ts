/**
 * The page's workers share one bundle, and a worker's name is its role.
 *
 * - A runner runs scripts. It may be ended at any moment, so it keeps nothing that matters.
 * - The keeper mirrors each run's terrain and Terrain calls, and answers questions about them.
 * - A mesher turns one chunk at a time into triangles, for the keeper.
 */
export type Role = 'runner' | 'keeper' | 'mesher';

/** Names the lock that a worker holds for as long as it lives. */
export interface Birth {
  readonly lifeLock: string;
}
