import { computed, signal } from '@preact/signals';
import type { FileContent } from '../../engine/project/memory-file-system';
import { nameOf } from '../../engine/project/paths';
import type { HostMessage } from '../protocol';
import type { PlaceFile } from '../workers/runner-messages';

type ScriptMessage = Extract<HostMessage, { type: 'script' }>;

export type Shown =
  /** The host has not spoken yet. */
  | { readonly type: 'waiting' }
  | { readonly type: 'empty'; readonly reason?: string }
  | Omit<ScriptMessage, 'files' | 'options'>
  | { readonly type: 'place'; readonly place: PlaceFile };

/** What the host has given the page to show. */
export class Subject {
  readonly shown = signal<Shown>({ type: 'waiting' });
  readonly files = signal<ReadonlyMap<string, FileContent>>(new Map());
  /** The place that scripts start from. */
  readonly startPlace = signal<PlaceFile | undefined>(undefined);
  readonly isLocked = signal(false);

  /** The script's path or the place's name. When it changes, nothing carries over. */
  readonly id = computed(() => {
    const shown = this.shown.value;
    if (shown.type === 'script') return shown.entry;
    return shown.type === 'place' ? shown.place.name : undefined;
  });
  readonly name = computed(() => nameOf(this.id.value ?? ''));
  readonly isScript = computed(() => this.shown.value.type === 'script');

  showScript({ files: changes, type, revision, entry, selection, settings }: ScriptMessage): void {
    const files = new Map(this.files.value);
    for (const [file, content] of Object.entries(changes)) {
      if (content === null) files.delete(file);
      else files.set(file, content);
    }
    this.files.value = files;
    this.shown.value = { type, revision, entry, selection, settings };
  }

  textOf(file: string): string | undefined {
    const content = this.files.value.get(file);
    return typeof content === 'string' ? content : undefined;
  }
}
