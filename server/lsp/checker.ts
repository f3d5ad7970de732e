import { CodeLensRefreshRequest } from 'vscode-languageserver';
import type { Affected } from '../service';
import { diagnosticsOf, setupDiagnostics } from './diagnostics';
import type { Editor } from './editor';
import { Progress } from './progress';
import { Publisher } from './publisher';

/** Long enough to take keys that come together as one edit, and too short to notice. */
const PAUSE_MILLISECONDS = 30;
/** Messages are read between slices, so a request waits about this long at most. */
const SLICE_MILLISECONDS = 20;
/** After the first pass, one that is quicker than this shows no progress. */
const QUIET_MILLISECONDS = 500;

/** Keeps the diagnostics current: open files first, then the whole workspace in the background. */
export class Checker {
  private readonly publisher: Publisher;
  private readonly openQueue = new Set<string>();
  private readonly closedQueue = new Set<string>();
  private workspaceScripts = new Set<string>();
  private setupFiles: readonly string[] = [];
  /** The search for the workspace's scripts, while one is under way. */
  private search: Generator<void> | undefined;
  private progress: Progress | undefined;
  private showProgressAt: number | undefined = 0;
  private hasStaleHints = false;
  private hasStarted = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly editor: Editor) {
    this.publisher = new Publisher(editor);
    editor.onAffected = (affected) => this.recheck(affected);
  }

  start(): void {
    this.hasStarted = true;
    this.recheck('everything');
  }

  checkAfterPause(): void {
    this.workIn(PAUSE_MILLISECONDS);
  }

  recheck(affected: Affected): void {
    if (affected === 'everything') this.search = this.searchWorkspace();
    for (const file of affected === 'everything' ? this.editor.documents.keys() : affected) {
      if (this.editor.isOpenScript(file)) this.openQueue.add(file);
      else if (this.workspaceScripts.has(file)) this.closedQueue.add(file);
      else if (!this.setupFiles.includes(file)) this.publisher.clear(file);
    }
    this.workIn(0);
  }

  private workIn(milliseconds: number): void {
    clearTimeout(this.timer);
    if (this.hasStarted) this.timer = setTimeout(() => this.workOneSlice(), milliseconds);
  }

  private workOneSlice(): void {
    if (this.editor.isShutDown) return;
    const deadline = performance.now() + SLICE_MILLISECONDS;
    try {
      this.editor.flushEdits();
      let hasWork = true;
      while (hasWork && performance.now() < deadline) hasWork = this.takeStep();
      if (!hasWork) return this.finishPass();
    } catch (error) {
      this.editor.logFault('A check failed', error);
    }
    this.workIn(0);
  }

  /** Returns false when there was nothing to do. */
  private takeStep(): boolean {
    const openFile = take(this.openQueue);
    if (openFile !== undefined) {
      this.hasStaleHints ||= this.publisher.isUnedited(openFile);
      this.check(openFile);
      return true;
    }
    if (this.search) {
      if (this.search.next().done) this.search = undefined;
      return true;
    }
    const closedFile = take(this.closedQueue);
    if (closedFile === undefined) return false;
    this.check(closedFile);
    this.showProgress();
    return true;
  }

  private check(file: string): void {
    const { editor, publisher } = this;
    const isChecked = editor.isOpenScript(file)
      ? !editor.isSkipped(file)
      : this.workspaceScripts.has(file);
    publisher.publish(file, isChecked ? diagnosticsOf(editor, file) : []);
  }

  private *searchWorkspace(): Generator<void> {
    const { roots, service, settings } = this.editor;
    const found = new Set<string>();
    for (const root of settings.checkScope === 'workspace' ? roots : []) {
      for (const file of service.scripts.scriptsIn(root)) yield void found.add(file);
    }
    // Checking a file that is no longer among them clears its diagnostics.
    for (const file of [...this.workspaceScripts, ...found]) this.closedQueue.add(file);
    this.workspaceScripts = found;
  }

  private showProgress(): void {
    this.showProgressAt ??= performance.now() + QUIET_MILLISECONDS;
    if (performance.now() < this.showProgressAt) return;
    this.progress ??= new Progress(this.editor.connection, () => this.closedQueue.clear());
    this.progress.step(this.closedQueue.size);
  }

  private finishPass(): void {
    clearTimeout(this.timer);
    const setup = setupDiagnostics(this.editor);
    for (const file of new Set([...this.setupFiles, ...setup.keys()])) {
      this.publisher.publish(file, setup.get(file) ?? []);
    }
    this.setupFiles = [...setup.keys()];
    if (this.hasStaleHints) refreshHints(this.editor);
    this.hasStaleHints = false;
    this.progress?.end();
    this.progress = undefined;
    this.showProgressAt = undefined;
  }
}

/** A client asks again by itself after an edit of the document, but not of what it requires. */
function refreshHints({ connection, capabilities: { workspace } }: Editor): void {
  const goWithout = (): void => {};
  if (workspace?.inlayHint?.refreshSupport)
    connection.languages.inlayHint.refresh().catch(goWithout);
  if (workspace?.codeLens?.refreshSupport)
    connection.sendRequest(CodeLensRefreshRequest.type).catch(goWithout);
}

function take(queue: Set<string>): string | undefined {
  const [first] = queue;
  queue.delete(first);
  return first;
}
