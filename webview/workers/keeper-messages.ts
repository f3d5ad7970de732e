import type { ChunkMesh, MeshView } from '../../engine/mesh/mesh';
import type { Point } from '../../engine/voxels/box';
import type { TerrainFigures } from '../../engine/voxels/figures';
import type { Questions } from './questions';

export type KeeperRequest =
  | { readonly type: 'meshers'; readonly ports: readonly MessagePort[] }
  /** A run begins, and any other is forgotten. Its `TerrainNews` comes on the port. */
  | { readonly type: 'run'; readonly port: MessagePort }
  | { readonly type: 'cutRunShort' }
  /** Forget every run. The page has already emptied its scene. */
  | { readonly type: 'clear' }
  | { readonly type: 'view'; readonly view: MeshView }
  | {
      readonly type: 'question';
      readonly id: number;
      readonly name: keyof Questions;
      readonly query: unknown;
    };

export type KeeperReply =
  | KeeperUpdate
  | { readonly type: 'answer'; readonly id: number; readonly answer: unknown }
  | { readonly type: 'refusal'; readonly id: number; readonly reason: string };

/** How the keeper's work stands. */
export interface KeeperUpdate {
  readonly type: 'update';
  /** The number of requests that this follows. */
  readonly requestsSeen: number;
  /** Rises each time that another run's calls become the ones to ask about. */
  readonly edition: number;
  readonly chunksLeft: number;
  /** No run is under way, and the page has every mesh. */
  readonly isIdle: boolean;
  readonly picture: PictureChange | undefined;
}

export interface PictureChange {
  readonly meshes: readonly ChunkMesh[];
  readonly removed: readonly Point[];
  readonly figures: TerrainFigures;
}
