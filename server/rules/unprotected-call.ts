import type { Node, Span } from '../../engine/syntax/ast';
import {
  fallibleCallsIn,
  unprotectedEntryTo,
  type Entry,
  type FallibleCall,
} from '../analysis/modules/fallible-calls';
import { relatedIn } from './elsewhere';
import { wrapInPcall } from './fixes/wrap-in-pcall';
import type { Rule } from './rule';

const STORE = 'local store = game:GetService("DataStoreService"):GetDataStore("Worlds")';

const FAILURES: Readonly<Record<FallibleCall['service'], string>> = {
  DataStore: 'when the data store is throttled or down',
  Players: 'when the thumbnail service fails',
  StarterGui: 'until the core scripts have loaded',
};

export const unprotectedCall: Rule = {
  id: 'unprotected-call',
  severity: 'warning',
  docs: {
    summary: 'A call that fails now and then is reached with no `pcall` on the way.',
    why:
      "A DataStore's `GetAsync`, `SetAsync`, `UpdateAsync`, `IncrementAsync` and `RemoveAsync`, " +
      'and `GetUserThumbnailAsync`, raise an error when the web service fails. That ends the ' +
      'script or the event handler halfway. `SetCore` fails at start-up, so it counts only when ' +
      'it is reached from the top level.',
    wrong: `${STORE}\n\nlocal seed = store:GetAsync("seed")\nprint(seed)`,
    right: `${STORE}

local ok, seed = pcall(function()
	return store:GetAsync("seed")
end)
print(if ok then seed else "The seed could not be loaded.")`,
  },

  *check(file) {
    for (const { call, method, service } of fallibleCallsIn(file)) {
      const counts = ({ kind }: Entry): boolean => service !== 'StarterGui' || kind === 'top level';
      const entry = unprotectedEntryTo(file, call, counts);
      if (!entry) continue;
      const thread = entry.kind === 'handler' ? 'the event handler' : 'the script';
      const remedy = service === 'StarterGui' ? 'in `pcall`, and try again' : 'in `pcall`';
      const way = `Reached from this ${entry.kind === 'handler' ? 'handler' : 'top-level call'}.`;
      yield {
        span: call,
        message:
          `Roblox raises an error from \`${method}\` ${FAILURES[service]}, which ends ${thread} ` +
          `here. Wrap the call ${remedy}.`,
        related: entry.node === call ? [] : [relatedIn(file, entry.file, headOf(entry.node), way)],
        fixes: wrapInPcall(file, call),
      };
    }
  },
};

/** A call without its arguments, which may hold a whole handler. */
function headOf(node: Node): Span {
  return 'argsStart' in node ? { start: node.start, end: node.argsStart } : node;
}
