import type { VNode } from 'preact';
import { STUDS_PER_CELL } from '../../engine/datatypes/cells';
import { cornersOf, isEmptyBox, scaledBox, type StudBox } from '../../engine/voxels/box';
import { PALETTES, type OutlineRole } from '../scene/themes';
import { usePreview } from './context';
import { LineLink } from './line-link';
import { coordinates, counted } from './wording';

/** Says what the outlines in the picture stand for. */
export function HighlightCaption(): VNode | null {
  const highlight = usePreview().highlights.current.value;
  if (!highlight) return null;
  const { call, callCount } = highlight;
  const used = call.bounds && scaledBox(call.bounds, STUDS_PER_CELL);
  return (
    <section class="chip caption" aria-label="Outlined">
      <div class="row">
        <strong>{call.method}</strong> <LineLink at={call} />{' '}
        {callCount > 1 && <span class="detail">{counted(callCount, 'call')}</span>}
      </div>
      {call.asked && (
        <dl>
          <Key role="asked" text="Asked for" /> <dd class="number">{spanOf(call.asked)}</dd>{' '}
          <Key role="used" text="Used" />{' '}
          <dd class="number">{used && !isEmptyBox(used) ? spanOf(used) : 'nothing'}</dd>
        </dl>
      )}
    </section>
  );
}

function Key({ role, text }: { role: OutlineRole; text: string }): VNode {
  const color = PALETTES[usePreview().stage.theme.value].outlines[role];
  return (
    <dt>
      <span class="swatch" style={{ background: `#${color.toString(16).padStart(6, '0')}` }} />
      {text}
    </dt>
  );
}

function spanOf(box: StudBox): string {
  const corners = cornersOf(box);
  return `(${coordinates(corners.slice(0, 3))}) to (${coordinates(corners.slice(3))})`;
}
