import type { VNode } from 'preact';
import { usePreview } from './context';

const EXAMPLE = `workspace.Terrain:FillBall(
  Vector3.zero, 40, Enum.Material.Grass
)`;

export function EmptyState(): VNode {
  const { subject, host } = usePreview();
  const shown = subject.shown.value;
  if (shown.type !== 'empty') return <div class="empty" />;
  return (
    <div class="empty">
      <h1>Nothing to preview yet</h1>
      {shown.reason !== undefined && <p>{shown.reason}</p>}
      {host.hasEditor && (
        <>
          <p>Open a Luau script that makes terrain, and watch it change here as you type.</p>
          <pre>{EXAMPLE}</pre>
          <button
            type="button"
            class="button primary"
            onClick={() => host.post({ type: 'openExample' })}
          >
            Open an example
          </button>
        </>
      )}
    </div>
  );
}
