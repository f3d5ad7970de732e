import { evaluate } from '../evaluate';
import type { Frame } from '../frame';
import type { Value } from '../values';

/** The class of each signal's first argument, where it is an instance. */
const SIGNALS: ReadonlyMap<string, string | undefined> = new Map([
  ['PlayerAdded', 'Player'],
  ['PlayerRemoving', 'Player'],
  ['OnServerEvent', 'Player'],
  ['Triggered', 'Player'],
  ['MouseClick', 'Player'],
  ['CharacterAdded', 'Model'],
  ['CharacterRemoving', 'Model'],
  ['Touched', 'BasePart'],
  ['TouchEnded', 'BasePart'],
  ['ChildAdded', 'Instance'],
  ['ChildRemoved', 'Instance'],
  ['DescendantAdded', 'Instance'],
  ['OnClientEvent', undefined],
  ['Heartbeat', undefined],
  ['Stepped', undefined],
  ['RenderStepped', undefined],
  ['Changed', undefined],
  ['Chatted', undefined],
  ['Activated', undefined],
  ['Died', undefined],
]);

export function isSignalName(name: string): boolean {
  return SIGNALS.has(name);
}

/** What a function that is written as the argument of `signal:Connect` is called with. */
export function eventArgumentOf({ file, fn, closure }: Frame, position: number): Value | undefined {
  const call = file.parentOf(fn);
  if (position > 0 || !closure || call?.kind !== 'MethodCall' || call.object.kind !== 'Member')
    return undefined;
  const className = SIGNALS.get(call.object.name.name);
  if (!className || !/^([Cc]onnect|Once|ConnectParallel)$/.test(call.name.name)) return undefined;
  return evaluate(call.object.object, closure).kind === 'table'
    ? undefined
    : { kind: 'object', className };
}
