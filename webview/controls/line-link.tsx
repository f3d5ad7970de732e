import type { VNode } from 'preact';
import type { SourceLine } from '../protocol';
import { usePreview } from './context';
import { lineLabel } from './wording';

/** A place in a script, which a click goes to. */
export function LineLink({ at, label }: { at: SourceLine; label?: string }): VNode {
  const preview = usePreview();
  return (
    <button type="button" class="link" title={at.file} onClick={() => preview.reveal(at)}>
      {label ?? lineLabel(at)}
    </button>
  );
}
