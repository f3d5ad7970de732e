import type { FunctionExpression, Span } from '../../engine/syntax/ast';
import { bytesToText } from '../../engine/syntax/bytes';
import type { FileAnalysis } from '../analysis/file-analysis';
import { ANY_KEY } from '../analysis/modules/access';
import { requireEdgesOf } from '../analysis/modules/load-order';
import { linksOf } from '../analysis/modules/module-links';
import type { SharedDefault } from '../analysis/modules/shared-defaults';
import { sharingsIn, type Sharing } from '../analysis/modules/sharing';
import { outsideWritesTo } from '../analysis/modules/slot-users';
import { writesBySlot } from '../analysis/modules/state';
import { MAX_RELATED, relatedIn, scriptName } from './elsewhere';
import { cloneDefault } from './fixes/clone-default';
import { moduleFactory } from './fixes/module-factory';
import { moveOntoSelf } from './fixes/move-onto-self';
import { quote } from './fixes/source';
import type { Fix, Related, Rule } from './rule';

export const sharedModuleState: Rule = {
  id: 'shared-module-state',
  severity: 'warning',
  docs: {
    summary: 'A module keeps state that every object, player or script that uses it shares.',
    why: `A module runs once, and every \`require\` returns the same value. So there is only one of
each top-level local, each global and each field of a top-level table. Many modules share such
state on purpose, so the level depends on how it is used.

| Level | When |
| --- | --- |
| warning | A constructor or a method stores its object's data there, and a method reads it. |
| warning | Outside client code, a function stores one player's data there, and it is read later. |
| warning | A top-level table reaches each object or record uncopied, and is changed through it. |
| warning | Two scripts on the same side each overwrite it with their own value. |
| info | An exported function assigns it: a setter, a counter, a flag. |
| hint | It is a cache, a registry, a queue, a pool, a lazy value, or restored before returning. |

Constants, frozen tables, state inside a function and files that return nothing are left alone.`,
    wrong: `local Lamp = {}
Lamp.__index = Lamp

local brightness

function Lamp.new(level)
	brightness = level
	return setmetatable({}, Lamp)
end

function Lamp:isBright()
	return brightness > 5
end

return Lamp`,
    right: `local Lamp = {}
Lamp.__index = Lamp

function Lamp.new(level)
	return setmetatable({ brightness = level }, Lamp)
end

function Lamp:isBright()
	return self.brightness > 5
end

return Lamp`,
  },

  *check(file) {
    const sharings = sharingsIn(file);
    if (sharings.length === 0) return;
    const requirers = requirersRelatedTo(file);
    const needsFactory = sharings.some(({ kind }) => FACTORY_HELPS.includes(kind));
    const factory = needsFactory ? moduleFactory(file) : undefined;
    for (const sharing of sharings) {
      const { slot, kind } = sharing;
      const fixes = [ownFixFor(file, sharing), FACTORY_HELPS.includes(kind) ? factory : undefined];
      yield {
        span: slot.declaration ?? firstWriteOf(file, sharing),
        severity: kind === 'reassigned' ? 'info' : kind === 'deliberate' ? 'hint' : 'warning',
        message: messageFor(file, sharing),
        related: [...writesRelatedTo(file, sharing).slice(0, MAX_RELATED), ...requirers],
        fixes: fixes.filter((fix) => fix !== undefined),
        ignoreAs: { title: `Mark ${slot.label} as shared on purpose`, reason: 'shared on purpose' },
      };
    }
  },
};

/** A copy for each script does nothing for the players or records of one script. */
const FACTORY_HELPS: readonly Sharing['kind'][] = ['per object', 'two writers', 'reassigned'];

function firstWriteOf(file: FileAnalysis, sharing: Sharing): Span {
  const [write] = writesBySlot(file).get(sharing.slot) ?? [];
  // A field that only other scripts write shows in this file as nothing but its table.
  return write?.node ?? sharing.slot.owner?.home.declaration ?? { start: 0, end: 0 };
}

function ownFixFor(file: FileAnalysis, sharing: Sharing): Fix | undefined {
  if (sharing.kind === 'shared default') return cloneDefault(file, sharing.defaults);
  if (sharing.kind !== 'per object') return undefined;
  return moveOntoSelf(file, sharing.slot, sharing.objectClass);
}

function messageFor(file: FileAnalysis, sharing: Sharing): string {
  const slot = `\`${sharing.slot.label}\``;
  switch (sharing.kind) {
    case 'per object':
      return (
        `All objects share one ${slot}: what ${functionName(file, sharing.writer)} stores for ` +
        `one is what ${functionName(file, sharing.reader)} reads for every other. Keep it on \`self\`.`
      );
    case 'per player':
      return (
        `All players share one ${slot}: when ${functionName(file, sharing.writer)} runs for a ` +
        `second player, it replaces the first one's data. Keep it in a local, or in a table ` +
        `with \`${sharing.player.name}\` as the key.`
      );
    case 'shared default':
      return sharedDefaultMessage(file, sharing.defaults[0]);
    case 'two writers': {
      const [first, second] = sharing.overwrites.map(
        ({ use, value }) => `${scriptName(use.file)} sets it to \`${quote(use.file, value)}\``,
      );
      return (
        `The ${sharing.overwrites[0].side} has one ${slot} for all its scripts: ${first} and ` +
        `${second}, so both get the last value. Give each script its own from a factory.`
      );
    }
    case 'reassigned':
      return (
        `Every script that requires this module shares one ${slot}, which ` +
        `${functionName(file, sharing.writer)} changes for all of them. If each needs its own, ` +
        'return a factory.'
      );
    case 'deliberate':
      return `Every script that requires this module shares one ${slot}, as ${USES[sharing.use]}.`;
  }
}

const USES = {
  entry: 'is usual for a cache, a registry or a queue',
  lazy: 'is usual for a value that is made on first use',
  restored: 'is usual for a value that is restored before returning',
};

function sharedDefaultMessage(file: FileAnalysis, shared: SharedDefault): string {
  const { slot, keys, change, handOut, isBehindCopy } = shared;
  const part = keys.map((key) => (key === ANY_KEY ? '[…]' : `.${bytesToText(key)}`)).join('');
  const effect = `so \`${quote(file, change.statement)}\` changes it for all of them`;
  if (isBehindCopy) {
    return `A shallow copy of \`${slot.label}\` leaves every copy with the same \`${slot.label}${part}\`, ${effect}. Copy the tables inside it too.`;
  }
  return handOut
    ? `Each object or record gets \`${quote(file, handOut)}\` itself, not a copy, ${effect}. Clone it.`
    : `Every object finds the same \`${slot.label}\` in its class, ${effect}. Give each its own in the constructor.`;
}

function functionName(file: FileAnalysis, fn: FunctionExpression): string {
  const declaration = file.parentOf(fn);
  if (declaration?.kind === 'FunctionDeclaration') return `\`${quote(file, declaration.target)}\``;
  const target =
    declaration?.kind === 'Assignment' && declaration.targets.at(declaration.values.indexOf(fn));
  if (target) return `\`${quote(file, target)}\``;
  return fn.debugName ? `\`${fn.debugName}\`` : 'a function';
}

function writesRelatedTo(file: FileAnalysis, sharing: Sharing): Related[] {
  const { slot } = sharing;
  const here = (span: Span, message: string): Related => relatedIn(file, file, span, message);
  if (sharing.kind === 'shared default') {
    return sharing.defaults.flatMap(({ handOut, change }) => [
      ...(handOut ? [here(handOut, 'Handed out here.')] : []),
      here(change.node, 'Changed here.'),
    ]);
  }
  const inside = (writesBySlot(file).get(slot) ?? []).slice(0, MAX_RELATED);
  const read = 'read' in sharing ? sharing.read : undefined;
  // Tracing every caller of every cache would cost more than a hint is worth. The hover has them.
  const isTraced = sharing.kind !== 'deliberate';
  const outside = isTraced ? outsideWritesTo(file, slot, file).slice(0, MAX_RELATED) : [];
  return [
    ...inside.map(({ node }) => here(node, 'Written here.')),
    ...(read ? [here(read, 'Read here.')] : []),
    ...outside.map((use) =>
      relatedIn(file, use.file, use.node, `Written by ${scriptName(use.file)}.`),
    ),
  ];
}

function requirersRelatedTo(file: FileAnalysis): Related[] {
  const requirers = linksOf(file.project).requirersOf(file, file).slice(0, MAX_RELATED);
  return requirers.flatMap((requirer) => {
    const edge = requireEdgesOf(requirer).find(({ target }) => target === file.path);
    return edge ? relatedIn(file, requirer, edge.call, `Required by ${scriptName(requirer)}.`) : [];
  });
}
