import type { Instance } from '../instances/instance';

interface Miss {
  readonly parent: Instance;
  readonly parentName: string;
  readonly name: string;
}

/** What a script looked for and did not find, to explain a run that makes no terrain. */
export class Clues {
  wantsPlayer = false;
  /** It listed instances of the workspace, or those with a tag. */
  readsPlace = false;
  hasMissedRay = false;
  hasReadEmptyStore = false;
  /** The last child that it looked for in vain. */
  lastMiss: Miss | undefined = undefined;
  wantsBaseplate = false;
  /** A call of `WaitForChild` that has waited too long. */
  endlessWait: string | undefined = undefined;
  /** The first event that it listened to, of those that never fire here. */
  silentEvent: string | undefined = undefined;

  missed(parent: Instance, name: string): void {
    if (parent.isA('Players')) this.wantsPlayer = true;
    else if (parent.isInWorkspace && /^baseplate$/i.test(name)) this.wantsBaseplate = true;
    else if (parent.isInGame) {
      const parentName =
        this.lastMiss?.parent === parent ? this.lastMiss.parentName : parent.fullName;
      this.lastMiss = { parent, parentName, name };
    }
  }
}
