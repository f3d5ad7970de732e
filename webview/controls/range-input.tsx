import type { VNode } from 'preact';

interface Props {
  readonly label: string;
  /** What a screen reader says in place of the number. */
  readonly valueText?: string;
  readonly min: number;
  readonly max: number;
  readonly step?: number;
  readonly value: number;
  readonly isDisabled?: boolean;
  onInput(value: number): void;
  /** The pointer let go, or a key was pressed. */
  onRelease?(): void;
}

export function RangeInput(props: Props): VNode {
  const { min, max, value } = props;
  const share = Math.max(0, Math.min((value - min) / (max - min || 1), 1));
  return (
    <input
      type="range"
      aria-label={props.label}
      aria-valuetext={props.valueText}
      min={min}
      max={max}
      step={props.step}
      value={value}
      disabled={props.isDisabled}
      style={{ '--share': `${share * 100}%` }}
      onInput={(event) => props.onInput(event.currentTarget.valueAsNumber)}
      onChange={props.onRelease}
      // A drag that ends where it began fires no change.
      onPointerUp={props.onRelease}
    />
  );
}
