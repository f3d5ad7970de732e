import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { OutputEntry } from '../model/output';
import { Card } from './card';
import { usePreview } from './context';
import { Icon } from './icon';
import { LineLink } from './line-link';
import { counted, whole } from './wording';

/** Of a flood, the list draws the start and the end. */
const FIRST_ROWS = 200;
const LAST_ROWS = 100;
const MORE_ROWS = 1000;
const MAX_STACK_ROWS = 12;

export function OutputDrawer(): VNode {
  const { run, choices } = usePreview();
  const { entries } = run.output.view.value;
  const notSimulated = run.summary.value?.notSimulated ?? [];
  const [firstRows, setFirstRows] = useState(FIRST_ROWS);
  const hiddenRows = Math.max(0, entries.length - firstRows - LAST_ROWS);
  const rowsBetween = (start: number, end?: number): VNode[] =>
    entries.slice(start, end).map((entry, at) => <OutputRow key={start + at} entry={entry} />);
  return (
    <Card title="Output" class="drawer" onClose={() => choices.toggleDrawer('output')}>
      <ul class="output">
        {entries.length === 0 && <li class="detail">The script printed nothing.</li>}
        {rowsBetween(0, firstRows)}
        {hiddenRows > 0 && (
          <li>
            <button type="button" class="link" onClick={() => setFirstRows(firstRows + MORE_ROWS)}>
              Show more of the {counted(hiddenRows, 'line')} between
            </button>
          </li>
        )}
        {rowsBetween(firstRows + hiddenRows)}
        {notSimulated.map((use) => (
          <OutputRow
            key={use.what}
            entry={{
              level: 'info',
              text: `Not simulated: ${use.what}`,
              at: use,
              stack: [],
              count: 1,
            }}
          />
        ))}
      </ul>
    </Card>
  );
}

type Row = Omit<OutputEntry, 'level'> & { readonly level: OutputEntry['level'] | 'info' };

function OutputRow({ entry: { level, text, at, stack, count } }: { entry: Row }): VNode {
  const preview = usePreview();
  // The link serves the keyboard. A pointer may click anywhere, unless it is selecting text.
  const onClick = ({ target }: MouseEvent): void => {
    const isOnLink = target instanceof HTMLButtonElement;
    if (!isOnLink && getSelection()?.type !== 'Range') preview.reveal(at);
  };
  return (
    <li class={`entry ${level}`} onClick={onClick}>
      {level === 'print' ? <span class="icon" /> : <Icon name={level} />}
      <div class="text">
        {text}
        {stack.length > 1 &&
          stack.slice(0, MAX_STACK_ROWS).map((frame, index) => (
            <div key={index} class="detail">
              <LineLink at={frame} /> {frame.functionName}
            </div>
          ))}
      </div>
      {count > 1 && <span class="badge">×{whole(count)}</span>}
      <LineLink at={at} />
    </li>
  );
}
