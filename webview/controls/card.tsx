import type { ComponentChildren, VNode } from 'preact';
import { IconButton } from './icon-button';

interface Props {
  readonly title: string;
  readonly class: string;
  /** Controls that share the title's row. */
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
  onClose(): void;
}

/** Details that were asked for: a titled section that can be closed. */
export function Card(props: Props): VNode {
  return (
    <section class={`card ${props.class}`} aria-label={props.title}>
      <header>
        <h2>{props.title}</h2>
        {props.tools}
        <IconButton icon="close" label="Close" onClick={props.onClose} />
      </header>
      <div class="content">{props.children}</div>
    </section>
  );
}
