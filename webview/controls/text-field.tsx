import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

interface Props {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  /** With this, Shift+Enter starts another line. */
  readonly isMultiline?: boolean;
  onCommit(text: string): void;
}

/** Text that counts on Enter or on leaving. Until then it is a draft, which no rerun disturbs. */
export function TextField({ label, value, placeholder, isMultiline, onCommit }: Props): VNode {
  const [draft, setDraft] = useState<string | undefined>(undefined);
  const commit = (text: string): void => {
    setDraft(undefined);
    if (text !== value) onCommit(text);
  };
  const shared = {
    'aria-label': label,
    value: draft ?? value,
    placeholder,
    spellcheck: false,
    onInput: (event: FieldEvent) => setDraft(event.currentTarget.value),
    onBlur: (event: FieldEvent) => commit(event.currentTarget.value),
    onKeyDown: (event: FieldEvent & KeyboardEvent) => {
      if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      commit(event.currentTarget.value);
    },
  };
  if (!isMultiline) return <input type="text" {...shared} />;
  const lines = (shared.value || (placeholder ?? '')).split('\n').length;
  return <textarea rows={Math.min(lines, 5)} {...shared} />;
}

interface FieldEvent {
  readonly currentTarget: HTMLInputElement | HTMLTextAreaElement;
}
