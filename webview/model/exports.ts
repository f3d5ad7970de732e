import { signal } from '@preact/signals';
import type { ExportFormat } from '../workers/questions';
import type { Stage } from './stage';
import type { Terrain } from './terrain';

export type ExportKind = ExportFormat | 'png';

const SUFFIXES: Record<ExportKind, string> = {
  region: '.rbxmx',
  terrain: '-terrain.rbxmx',
  glb: '.glb',
  png: '.png',
};

/** Makes files of what is on show. */
export class Exports {
  readonly inProgress = signal<ExportKind | undefined>(undefined);

  constructor(
    private readonly terrain: Terrain,
    private readonly stage: Stage,
  ) {}

  /** `subjectName` is the script's or the place's, whose extensions are dropped. */
  async make(kind: ExportKind, subjectName: string): Promise<{ name: string; bytes: Uint8Array }> {
    this.inProgress.value = kind;
    try {
      const bytes = await (kind === 'png'
        ? this.stage.scene?.toPng()
        : this.terrain.ask('export', { format: kind, ...this.stage.look.value }));
      if (!bytes) throw new Error('the terrain was lost. Run the script again');
      // A place's export must not be offered under the place's own name.
      const stem = subjectName.replace(/(\.(server|client))?\.luau?$/i, '');
      return { name: stem.replace(/\.rbx[lm]x?$/i, '-export') + SUFFIXES[kind], bytes };
    } finally {
      this.inProgress.value = undefined;
    }
  }
}
