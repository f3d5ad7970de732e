import type { ProjectNode } from '../../project/tree';
import { isTruthy, type Value } from '../../runtime';
import { defineBehaviour, type Accessor, type Behaviour } from '../instances/behaviour';
import { Instance } from '../instances/instance';

/** A Script, LocalScript or ModuleScript. */
export class Script extends Instance {
  /** Its place in the project. One without has its code in `Source`. */
  node: ProjectNode | undefined = undefined;
  /** The model file that it came from, if any. */
  modelFile: string | undefined = undefined;
  isEnabled = true;
  hasStarted = false;

  override copyFrom(original: this): void {
    super.copyFrom(original);
    this.node = original.node;
    this.modelFile = original.modelFile;
    this.isEnabled = original.isEnabled;
  }
}

const switchOf = (isOn: boolean): Accessor<Script> => ({
  get: (self) => self.isEnabled === isOn,
  set(self: Script, value: Value) {
    const wasEnabled = self.isEnabled;
    self.isEnabled = isTruthy(value) === isOn;
    if (!wasEnabled && self.world.runtime.location()) self.world.scripts.startAny([self]);
  },
});

export const SCRIPTS: readonly Behaviour[] = [
  defineBehaviour({ className: 'LuaSourceContainer', type: Script }),
  defineBehaviour<Script>({
    className: 'BaseScript',
    properties: { Enabled: switchOf(true), Disabled: switchOf(false) },
  }),
];
