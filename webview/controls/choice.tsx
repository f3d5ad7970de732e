import type { VNode } from 'preact';

interface Props<Value> {
  readonly label: string;
  readonly options: readonly (readonly [value: Value, label: string])[];
  readonly value: Value | undefined;
  onChange(value: Value): void;
}

/** One of a few, as a row of joined buttons. They are radio buttons, so the arrow keys work. */
export function Choice<Value>({ label, options, value, onChange }: Props<Value>): VNode {
  return (
    <div class="field" role="radiogroup" aria-label={label}>
      <span class="field-label">{label}</span>
      <div class="segments">
        {options.map(([option, text]) => (
          <label key={text}>
            <input
              type="radio"
              name={label}
              checked={option === value}
              onChange={() => onChange(option)}
            />
            {text}
          </label>
        ))}
      </div>
    </div>
  );
}
