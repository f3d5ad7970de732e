import type { VNode } from 'preact';
import type { WayIn } from '../../engine/roblox/run-types';
import type { Preview } from '../model/preview';
import { usePreview } from './context';

/** When a run made no terrain: the likely reason, and the ways in. */
export function NoTerrain(): VNode | null {
  const preview = usePreview();
  const { run, subject } = preview;
  const { noTerrain, parts = [] } = run.summary.value ?? {};
  if (!noTerrain || run.problem.value?.status === 'stale') return null;
  const { reason, waysIn } = subject.isScript.value
    ? noTerrain
    : { reason: 'This file holds no terrain voxels.', waysIn: [] };
  // A notice already tells of an error, which is reason enough.
  if (run.problem.value && waysIn.length === 0) return null;
  return (
    <section
      class={`card no-terrain ${parts.length > 0 ? 'beside-parts' : ''}`}
      aria-label="No terrain"
    >
      <h2>No terrain</h2>
      <p>{reason}</p>
      <div class="actions">
        {waysIn.map((way, index) => (
          <button
            key={way.label}
            type="button"
            class={index === 0 ? 'button primary' : 'button'}
            onClick={() => take(way, preview)}
          >
            {way.label}
          </button>
        ))}
      </div>
    </section>
  );
}

function take(way: WayIn, preview: Preview): void {
  if (way.kind === 'call') preview.setRunOptions({ calls: [way.call] });
  else if (way.kind === 'place') preview.host.post({ type: 'choosePlace' });
  else preview.setRunOptions({ [way.kind]: true });
}
