import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { Cut, MeshView } from '../../engine/mesh/mesh';
import type { Host } from '../hosts/host';
import type { RunOptions } from '../protocol';
import type { CameraState } from '../scene/scene';

export type CardName = 'run' | 'view' | 'figures' | 'export';
export type DrawerName = 'timeline' | 'output';

/** What holds for every script. */
export interface ViewChoices {
  readonly style: MeshView['style'];
  readonly water: boolean;
  readonly parts: boolean;
  readonly grid: boolean;
  readonly unaligned: boolean;
  readonly showsSliders: boolean;
  readonly card: CardName | undefined;
  readonly drawer: DrawerName | undefined;
}

/** What belongs to one script or place. */
export interface SubjectChoices extends RunOptions {
  readonly cut: Cut | undefined;
  readonly camera: CameraState | undefined;
}

interface SavedChoices {
  readonly version: typeof VERSION;
  readonly view: ViewChoices;
  /** The one used last comes last. */
  readonly subjects: readonly (readonly [id: string, choices: SubjectChoices])[];
}

/** Raise it when the saved shape changes, and what an older page saved is ignored. */
const VERSION = 1;
const REMEMBERED_SUBJECTS = 30;

const DEFAULT_VIEW: ViewChoices = {
  style: 'smooth',
  water: true,
  parts: true,
  grid: true,
  unaligned: true,
  showsSliders: true,
  card: undefined,
  drawer: undefined,
};

const DEFAULT_SUBJECT: SubjectChoices = {
  calls: [],
  seed: 0,
  player: false,
  baseplate: false,
  cut: undefined,
  camera: undefined,
};

/** All that the user has set in the page. The host keeps it over a reload. */
export class Choices {
  readonly view = signal(DEFAULT_VIEW);
  readonly subject = computed(
    () => this.subjects.value.find(([id]) => id === this.subjectId.value)?.[1] ?? DEFAULT_SUBJECT,
  );
  readonly cut = computed(() => this.subject.value.cut);

  private readonly subjects = signal<SavedChoices['subjects']>([]);

  constructor(
    host: Host,
    private readonly subjectId: ReadonlySignal<string | undefined>,
  ) {
    const saved = host.loadState();
    if (isSaved(saved)) {
      this.view.value = saved.view;
      this.subjects.value = saved.subjects;
    }
    effect(() => {
      const { view, subjects } = this;
      const state: SavedChoices = { version: VERSION, view: view.value, subjects: subjects.value };
      host.saveState(state);
    });
  }

  setView(change: Partial<ViewChoices>): void {
    this.view.value = { ...this.view.peek(), ...change };
  }

  setForSubject(change: Partial<SubjectChoices>): void {
    const id = this.subjectId.peek();
    if (id === undefined) return;
    const others = this.subjects.peek().filter(([other]) => other !== id);
    const choices = { ...this.subject.peek(), ...change };
    this.subjects.value = [...others.slice(1 - REMEMBERED_SUBJECTS), [id, choices]];
  }

  toggleCard(card: CardName): void {
    this.setView({ card: this.view.peek().card === card ? undefined : card });
  }

  toggleDrawer(drawer: DrawerName): void {
    this.setView({ drawer: this.view.peek().drawer === drawer ? undefined : drawer });
  }
}

function isSaved(state: unknown): state is SavedChoices {
  return (
    typeof state === 'object' && state !== null && 'version' in state && state.version === VERSION
  );
}
