import type { ComponentChildren, VNode } from 'preact';
import { usePreview } from './context';
import { Icon } from './icon';
import { IconButton } from './icon-button';
import { LineLink } from './line-link';

/** Why the picture may not be what the script says. */
export function Notices(): VNode {
  const { mishap, stage } = usePreview();
  return (
    <div class="notices" aria-live="polite">
      {!stage.hasWebGl && (
        <Notice level="info">
          WebGL is not available here, so there is no picture. Figures, output and exports still
          work.
        </Notice>
      )}
      {stage.isContextLost.value && (
        <Notice level="info">The graphics card was reset. The picture will come back.</Notice>
      )}
      {mishap.value !== undefined && (
        <Notice level="error" onDismiss={() => (mishap.value = undefined)}>
          {mishap.value}
        </Notice>
      )}
      <RunNotice />
    </div>
  );
}

function RunNotice(): VNode | null {
  const { run, terrain } = usePreview();
  const problem = run.problem.value;
  if (!problem) return null;
  const { status, message, at } = problem;
  const isStale = status === 'stale' && terrain.voxels.value > 0;
  return (
    <Notice level={status === 'error' ? 'error' : 'warning'}>
      {isStale && <strong>Stale: the last good picture. </strong>}
      {message} {at && <LineLink at={at} />}
    </Notice>
  );
}

interface NoticeProps {
  readonly level: 'info' | 'warning' | 'error';
  readonly children: ComponentChildren;
  onDismiss?(): void;
}

function Notice({ level, children, onDismiss }: NoticeProps): VNode {
  return (
    <div class={`chip notice ${level}`}>
      <Icon name={level} />
      <p>{children}</p>
      {onDismiss && <IconButton icon="close" label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
