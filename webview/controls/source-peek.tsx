import type { VNode } from 'preact';
import { Card } from './card';
import { usePreview } from './context';
import { lineLabel } from './wording';

const LINES_AROUND = 2;
const MAX_LINE_CHARACTERS = 400;

/** In a browser there is no editor to go to, so the page shows the line. */
export function SourcePeek(): VNode | null {
  const preview = usePreview();
  const at = preview.peekedLine.value;
  const text = at && preview.subject.textOf(at.file);
  if (!at || text === undefined) return null;
  const first = Math.max(1, at.line - LINES_AROUND);
  const lines = text.split(/\r\n?|\n/, at.line + LINES_AROUND).slice(first - 1);
  return (
    <Card title={lineLabel(at)} class="peek" onClose={() => preview.peek(undefined)}>
      <ol>
        {lines.map((line, index) => (
          <li key={index} data-line={first + index} aria-current={first + index === at.line}>
            {line.slice(0, MAX_LINE_CHARACTERS)}
          </li>
        ))}
      </ol>
    </Card>
  );
}
