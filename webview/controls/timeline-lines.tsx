import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { LineOverview } from '../workers/overview';
import { usePreview } from './context';
import { LineLink } from './line-link';
import { counted, lineLabel, whole } from './wording';

/** A generated script can have a line for every call. */
const ROWS_AT_A_TIME = 200;

/** A row for each line that called Terrain, with marks at the times when it did. */
export function TimelineLines(): VNode | null {
  const overview = usePreview().timeline.overview.value;
  const [rowCount, setRowCount] = useState(ROWS_AT_A_TIME);
  if (!overview) return null;
  const { lines, stretchCount, unrecordedCalls } = overview;
  const hiddenRows = lines.length - rowCount;
  return (
    <ul>
      {lines.length === 0 && <li class="note">The script made no Terrain calls.</li>}
      {lines.slice(0, rowCount).map((line, index) => (
        <LineRow key={index} line={line} stretchCount={stretchCount} />
      ))}
      {hiddenRows > 0 && (
        <li class="note">
          <button type="button" class="link" onClick={() => setRowCount(rowCount + ROWS_AT_A_TIME)}>
            Show more of the other {counted(hiddenRows, 'line')}
          </button>
        </li>
      )}
      {unrecordedCalls > 0 && (
        <li class="note">
          The timeline is full. The terrain at its end also has the last{' '}
          {counted(unrecordedCalls, 'call')}.
        </li>
      )}
    </ul>
  );
}

function LineRow({ line, stretchCount }: { line: LineOverview; stretchCount: number }): VNode {
  const { timeline, run, subject } = usePreview();
  const isInEntry = line.file === subject.id.value;
  const label = `Show the terrain after ${lineLabel(line)}`;
  const marks = line.stretches.map((stretch) => `M${stretch} 0h1v1h-1z`).join('');
  return (
    <li class="line">
      <div class="row">
        <LineLink at={line} label={isInEntry ? `Line ${line.line}` : undefined} />{' '}
        <span class="methods">{line.methods}</span>{' '}
        <span class="number detail">{whole(line.callCount)}</span>
      </div>
      <button
        type="button"
        class="track"
        aria-label={label}
        title={label}
        disabled={run.isRunning}
        onClick={() => timeline.scrubTo(line.lastStep)}
      >
        <svg viewBox={`0 0 ${stretchCount} 1`} preserveAspectRatio="none" aria-hidden="true">
          <path d={marks} />
        </svg>
      </button>
    </li>
  );
}
