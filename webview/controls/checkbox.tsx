import type { VNode } from 'preact';

interface Props {
  readonly label: string;
  readonly hint?: string;
  readonly isChecked: boolean;
  onChange(isChecked: boolean): void;
}

export function Checkbox({ label, hint, isChecked, onChange }: Props): VNode {
  return (
    <label class="checkbox" title={hint}>
      <input
        type="checkbox"
        checked={isChecked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}
