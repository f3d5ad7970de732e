import { crossingsIn } from '../analysis/modules/crossings';
import { opposite } from '../analysis/modules/sides';
import { MAX_RELATED, relatedIn, scriptName } from './elsewhere';
import { quote } from './fixes/source';
import type { Rule } from './rule';

const ROUND = 'return { number = 0 }';

export const crossBoundaryState: Rule = {
  id: 'cross-boundary-state',
  severity: 'warning',
  docs: {
    summary: 'A client script reads a module field that only the server writes, or the reverse.',
    why:
      'A ModuleScript runs once on the server and once on each client, also when it is in ' +
      'ReplicatedStorage. The copies share nothing, so the reader keeps seeing the value that ' +
      'the module started with. Attributes, value objects and remotes do cross the boundary.',
    wrong: {
      'Round.luau': ROUND,
      'Rounds.server.luau': 'local Round = require(script.Parent.Round)\nRound.number = 3',
      'Hud.client.luau': 'local Round = require(script.Parent.Round)\nprint(Round.number)',
    },
    right: {
      'Rounds.server.luau': 'workspace:SetAttribute("Round", 3)',
      'Hud.client.luau': 'print(workspace:GetAttribute("Round"))',
    },
  },

  *check(file) {
    for (const { read, side, slot, writers } of crossingsIn(file)) {
      const writing = opposite(side);
      const remedy = side === 'client' ? 'an attribute or a RemoteEvent' : 'a RemoteEvent';
      yield {
        span: read,
        message:
          `Only the ${writing} changes \`${slot.label}\`, in ${scriptName(writers[0].file)}. ` +
          `The ${side} has its own copy of the module, so \`${quote(file, read)}\` never changes ` +
          `here. Send the value with ${remedy}.`,
        related: writers
          .slice(0, MAX_RELATED)
          .map((writer) => relatedIn(file, writer.file, writer.node, `Written on the ${writing}.`)),
      };
    }
  },
};
