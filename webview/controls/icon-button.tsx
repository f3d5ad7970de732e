import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './icon';

interface Props {
  readonly icon: IconName;
  readonly label: string;
  /** The key that does the same. */
  readonly shortcut?: string;
  /** For a button that stays down. */
  readonly isPressed?: boolean;
  readonly isDisabled?: boolean;
  readonly children?: ComponentChildren;
  onClick(): void;
}

export function IconButton(props: Props): VNode {
  const { icon, label, shortcut } = props;
  return (
    <button
      type="button"
      class="icon-button"
      aria-label={label}
      aria-pressed={props.isPressed}
      aria-keyshortcuts={shortcut}
      title={shortcut ? `${label} (${shortcut})` : label}
      disabled={props.isDisabled}
      onClick={props.onClick}
    >
      <Icon name={icon} />
      {props.children}
    </button>
  );
}
