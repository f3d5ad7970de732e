import type { FileAnalysis } from '../../analysis/file-analysis';
import { plainTable } from '../../analysis/modules/bindings';
import type { Constructor } from '../../analysis/modules/classes';
import { callGraphOf, outlineOf } from '../../analysis/modules/outline';
import type { Edit } from '../rule';
import { addField, insertAfter } from './declarations';
import { statementOf } from './source';

/** Adds a field to each object that the constructor makes. */
export function addObjectField(
  file: FileAnalysis,
  made: Constructor,
  field: string,
  value: string,
): Edit[] | undefined {
  const { creation, literal, variable } = made;
  const statement = creation && statementOf(file, creation);
  const isBuiltInLiteral = literal && (literal.fields.length > 0 || !variable);
  if (isBuiltInLiteral) return [addField(file, literal, `${field} = ${value}`)];
  if (!variable || !statement) return undefined;
  return [insertAfter(file, statement, [`${variable.name}.${field} = ${value}`])];
}

/** Whether it gets its object from another constructor, which sets the field. */
export function callsAnotherConstructor(file: FileAnalysis, { creation }: Constructor): boolean {
  const callee = creation && callGraphOf(file).siteAt(plainTable(file, creation))?.fn;
  return callee !== undefined && outlineOf(file).classes.byConstructor.has(callee);
}
