import type { Call, Expression, Member, Table, Variable } from '../../engine/syntax/ast';
import { bytesToText } from '../../engine/syntax/bytes';
import { remembered } from '../analysis/cache';
import { byChunk, type FileAnalysis } from '../analysis/file-analysis';
import { ANY_KEY, keyOf, variableOf } from '../analysis/modules/access';
import { callsOfBuiltin, resolved } from '../analysis/modules/bindings';
import { changeTo } from '../analysis/modules/changes';
import { outlineOf } from '../analysis/modules/outline';
import { flowOf } from '../analysis/modules/table-flow';
import {
  contains,
  fieldTargetsNamed,
  isTarget,
  membersNamed,
  within,
} from '../analysis/syntax-queries';
import { present } from '../analysis/values';
import { relatedIn } from './elsewhere';
import { insertAfter } from './fixes/declarations';
import { isPath, quote, replace, statementOf, textOf } from './fixes/source';
import type { Fix, Report, Rule } from './rule';

const DOOR = `function Door.new()
	return setmetatable({ isOpen = false }, Door)
end

function Door:toggle()
	self.isOpen = not self.isOpen
end

return Door`;

export const missingIndex: Rule = {
  id: 'missing-index',
  severity: 'warning',
  docs: {
    summary: 'A class has methods for its objects, but no `__index`.',
    why:
      'An object does not look in its metatable for what it lacks, only in the `__index` of ' +
      'that metatable. Without one, every method call on the object fails with "attempt to call ' +
      'missing method".',
    wrong: `local Door = {}\n\n${DOOR}`,
    right: `local Door = {}\nDoor.__index = Door\n\n${DOOR}`,
  },

  *check(file) {
    for (const call of callsOfBuiltin(file, 'setmetatable')) {
      const lack = call.args.length > 1 ? lackIn(file, call.args[1]) : undefined;
      if (lack && !getsMethodsOtherwise(file, call, lack)) yield reportOn(file, call, lack);
    }
  },
};

/** A class with no `__index`, and the methods that its objects therefore miss. */
interface Lack {
  readonly file: FileAnalysis;
  readonly literal: Table;
  readonly methods: readonly string[];
  /** A field such as `_index`, which was meant to be it. */
  readonly misspelt: Member | undefined;
}

const lacksByLiteral = byChunk(() => new Map<Table, Lack | null>());

function lackIn(file: FileAnalysis, metatable: Expression): Lack | undefined {
  const own = outlineOf(file).classes.prototypes.metatableNamed(metatable);
  if (own?.fields.has('__index')) return undefined;
  const value = own?.literal ? undefined : present(file.valueOf(metatable));
  const [home, literal] = value?.kind === 'table' ? [value.file, value.node] : [file, own?.literal];
  if (literal?.kind !== 'Table') return undefined;
  const lack = remembered(lacksByLiteral(home), literal, () => lackOf(home, literal) ?? null);
  const isSetHere = home !== file && fieldTargetsNamed(file, '__index').length > 0;
  return lack && !isSetHere ? lack : undefined;
}

function lackOf(file: FileAnalysis, literal: Table): Lack | undefined {
  if (literal.fields.some((field) => keyOf(field) === '__index')) return undefined;
  const { sightings, escapes } = flowOf(file, [literal], { skipsObjects: true });
  const changes = sightings.flatMap(({ node }) => changeTo(file, node) ?? []);
  // Code that is handed the class, such as a mixin, may add the field.
  if (escapes.length > 0 || changes.some(({ key }) => key === '__index' || key === ANY_KEY)) {
    return undefined;
  }
  const fields = [...literal.fields.map((field) => ({ ...field, key: keyOf(field) })), ...changes];
  const calledOnClass = sightings.flatMap(({ node }) => {
    const call = file.parentOf(node);
    return call?.kind === 'MethodCall' && variableOf(node)?.name !== 'self' ? call.name.name : [];
  });
  const methods = fields
    .filter(({ key, value }) => !key.startsWith('__') && value && isForObjects(file, value))
    .map(({ key }) => key)
    .filter((key) => !calledOnClass.includes(key));
  const misspelt = changes.find(({ key }) => /^_+index_*$/i.test(key))?.node;
  if (methods.length === 0) return undefined;
  return { file, literal, methods, misspelt: misspelt?.kind === 'Member' ? misspelt : undefined };
}

function isForObjects(file: FileAnalysis, value: Expression): boolean {
  const { slots, classes } = outlineOf(file);
  const fn = slots.functionNamed(value);
  const self = fn?.parameters.at(0);
  if (!fn || !self || classes.byMethod.has(fn)) return self !== undefined;
  const isConstructor = classes.byConstructor.has(fn) || /^new$/i.test(fn.debugName ?? '');
  return self.name === 'self' && !isConstructor;
}

/** Whether the object holds the methods itself, and so needs no `__index`. */
function getsMethodsOtherwise(file: FileAnalysis, call: Call, { methods }: Lack): boolean {
  const fn = file.functionOf(call);
  const metatable = textOf(file, call.args[1]);
  const isNamed = (name: string): boolean =>
    within(membersNamed(file, name), fn).some(
      (member) => textOf(file, member.object) === metatable && !isTarget(file, member),
    );
  const isCopiedFrom = (node: Expression): boolean =>
    node.kind === 'Call' ? node.args.some(isCopiedFrom) : textOf(file, node) === metatable;
  const made = resolved(file, call.args[0]);
  return (
    textOf(file, call.args[0]) === metatable ||
    methods.every(isNamed) ||
    (made.kind === 'Call' && isCopiedFrom(made)) ||
    within(file.nodes('GenericFor'), fn).some(({ values }) => values.some(isCopiedFrom))
  );
}

function reportOn(file: FileAnalysis, call: Call, lack: Lack): Report {
  const holder = holderOf(lack);
  const name = holder?.name ?? quote(file, call.args[1]);
  const method = bytesToText(lack.methods[0]);
  const remedy = lack.misspelt
    ? `Write \`__index\` for \`${lack.misspelt.name.name}\`.`
    : `Add \`${name}.__index = ${name}\`.`;
  const fix = fixFor(file, lack);
  return {
    span: call,
    message:
      `\`${name}\` has no \`__index\`, so \`:${method}()\` on this object fails with ` +
      `"attempt to call missing method '${method}'". ${remedy}`,
    related: [relatedIn(file, lack.file, holder ?? lack.literal, 'The class is made here.')],
    fixes: fix ? [fix] : [],
  };
}

function holderOf({ file, literal }: Lack): Variable | undefined {
  const local = statementOf(file, literal);
  if (local?.kind !== 'Local') return undefined;
  return local.variables.find((_, at) => local.values[at] && contains(local.values[at], literal));
}

function fixFor(file: FileAnalysis, lack: Lack): Fix | undefined {
  const elsewhere = lack.file.path === file.path ? {} : { file: lack.file.path };
  if (lack.misspelt) {
    const edit = { ...replace(lack.misspelt.name, '__index'), ...elsewhere };
    return { title: 'Rename the field to __index', safe: false, edits: [edit] };
  }
  const statement = statementOf(lack.file, lack.literal);
  const target = statement?.kind === 'Assignment' ? statement.targets[0] : undefined;
  const isNamed = target && isPath(target) && lack.file.parentOf(lack.literal) === statement;
  const name = isNamed ? textOf(lack.file, target) : holderOf(lack)?.name;
  if (!statement || !name) return undefined;
  const edit = insertAfter(lack.file, statement, [`${name}.__index = ${name}`]);
  return {
    title: `Add ${name}.__index = ${name}`,
    safe: false,
    edits: [{ ...edit, ...elsewhere }],
  };
}
