import type { VNode } from 'preact';
import type { ExportKind } from '../model/exports';
import { Card } from './card';
import { usePreview } from './context';

const KINDS: readonly (readonly [kind: ExportKind, name: string, purpose: string])[] = [
  ['region', 'TerrainRegion', '.rbxmx, for PasteRegion'],
  ['terrain', 'Terrain', '.rbxmx, for Rojo'],
  ['glb', 'Mesh', '.glb'],
  ['png', 'Picture', '.png'],
];

export function ExportCard(): VNode {
  const preview = usePreview();
  const { choices, exports, stage, terrain } = preview;
  const inProgress = exports.inProgress.value;
  const isPossible = (kind: ExportKind): boolean =>
    kind === 'png' ? stage.hasWebGl : terrain.voxels.value > 0;
  return (
    <Card title="Export" class="side" onClose={() => choices.toggleCard('export')}>
      <div class="menu">
        {KINDS.map(([kind, name, purpose]) => (
          <button
            key={kind}
            type="button"
            disabled={inProgress !== undefined || !isPossible(kind)}
            onClick={() => preview.save(kind)}
          >
            {name} <span class="detail">{inProgress === kind ? 'Exporting…' : purpose}</span>
          </button>
        ))}
      </div>
    </Card>
  );
}
