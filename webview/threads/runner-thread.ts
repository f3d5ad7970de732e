import type { FileContent } from '../../engine/project/memory-file-system';
import { changesBetween } from '../protocol';
import type { PlaceFile, RunnerReply, RunnerRequest } from '../workers/runner-messages';
import { Thread, type ThreadListener } from './thread';

/** All that a run needs. */
export interface RunOrder extends Pick<RunnerRequest, 'request' | 'sliderValues'> {
  readonly files: ReadonlyMap<string, FileContent>;
  readonly place: PlaceFile | undefined;
}

/** A runner, which is sent only what it does not hold yet. */
export class RunnerThread extends Thread<RunnerRequest, RunnerReply> {
  private heldFiles: ReadonlyMap<string, FileContent> = new Map();
  private heldPlace: PlaceFile | undefined;

  constructor(listener: ThreadListener<RunnerReply>) {
    super('runner', listener);
  }

  run({ request, sliderValues, files, place }: RunOrder, keeperPort: MessagePort): void {
    const changes = changesBetween(this.heldFiles, files);
    const newPlace = place === this.heldPlace ? 'same' : place;
    this.post({ request, sliderValues, files: changes, place: newPlace, keeperPort }, [keeperPort]);
    this.heldFiles = files;
    this.heldPlace = place;
  }
}
