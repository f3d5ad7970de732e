import type { Expression, LocalFunction } from '../../../engine/syntax/ast';
import { isName } from '../../../engine/syntax/token';
import type { FileAnalysis } from '../../analysis/file-analysis';
import { builtinCalled } from '../../analysis/modules/bindings';
import type { SharedDefault } from '../../analysis/modules/shared-defaults';
import type { Slot } from '../../analysis/modules/slots';
import { constructorsUsing } from '../../analysis/modules/state';
import type { Template } from '../../analysis/modules/templates';
import { unwrapped, within } from '../../analysis/syntax-queries';
import type { Edit, Fix } from '../rule';
import { addObjectField, callsAnotherConstructor } from './constructors';
import { insertAfter } from './declarations';
import { freshName, indentUnitOf, insertBefore, replace, surround } from './source';

/** Copies the table wherever it is handed out: with `table.clone`, or deeply if it has tables in it. */
export function cloneDefault(
  file: FileAnalysis,
  shared: readonly SharedDefault[],
): Fix | undefined {
  const [{ slot }] = shared;
  const isDeep = shared.some(({ template, keys }) => keys.length > 0 || hasTables(template));
  const existing = isDeep ? existingDeepCopy(file) : undefined;
  const copier = isDeep ? (existing?.variable.name ?? freshName(file, 'deepCopy')) : 'table.clone';
  const edits: Edit[] = [];
  for (const one of shared) {
    const copies = one.handOut
      ? copyAt(file, one.handOut, copier)
      : copyPerObject(file, slot, copier);
    if (!copies) return undefined;
    edits.push(...copies);
  }
  const first = Math.min(...edits.map(({ start }) => start));
  if (existing && existing.end > first) return undefined;
  if (isDeep && !existing) edits.unshift(declareDeepCopy(file, copier, first));
  const title = isDeep ? `Give each one a deep copy of ${slot.label}` : `Clone ${slot.label}`;
  return { title, safe: false, edits };
}

function hasTables({ literal }: Template): boolean {
  return literal.fields.some(({ value }) => unwrapped(value).kind === 'Table');
}

function copyAt(file: FileAnalysis, node: Expression, copier: string): Edit[] {
  const call = file.parentOf(node);
  const isCloned = call?.kind === 'Call' && builtinCalled(file, call) === 'table.clone';
  return isCloned ? [replace(call.callee, copier)] : surround(node, `${copier}(`, ')');
}

function copyPerObject(file: FileAnalysis, slot: Slot, copier: string): Edit[] | undefined {
  const { owner, name } = slot;
  const constructors = constructorsUsing(file, owner);
  if (typeof name !== 'string' || !isName(name) || constructors.length === 0) return undefined;
  const edits = constructors
    .filter((made) => !callsAnotherConstructor(file, made))
    .map((made) => addObjectField(file, made, name, `${copier}(${slot.label})`));
  return edits.length > 0 && edits.every((edit) => edit !== undefined) ? edits.flat() : undefined;
}

/** A top-level function of the file, such as an earlier fix added, that copies tables by recursion. */
function existingDeepCopy(file: FileAnalysis): LocalFunction | undefined {
  return file.chunk.main.body.statements
    .filter((statement) => statement.kind === 'LocalFunction')
    .find(
      ({ variable, value }) =>
        /^deep_?(copy|clone)/i.test(variable.name) && within(variable.references, value).length > 0,
    );
}

/** Goes after the statement before the first use, so that the use keeps its own comment. */
function declareDeepCopy(file: FileAnalysis, name: string, firstUse: number): Edit {
  const unit = indentUnitOf(file);
  const lines = [
    `local function ${name}(source)`,
    `${unit}local copy = table.clone(source)`,
    `${unit}for key, value in copy do`,
    `${unit.repeat(2)}if type(value) == "table" then`,
    `${unit.repeat(3)}copy[key] = ${name}(value)`,
    `${unit.repeat(2)}end`,
    `${unit}end`,
    `${unit}return copy`,
    'end',
  ];
  const { statements } = file.chunk.main.body;
  const previous = statements.findLast(({ end }) => end <= firstUse);
  return previous
    ? insertAfter(file, previous, ['', ...lines])
    : insertBefore(file, statements[0], [...lines, '']);
}
