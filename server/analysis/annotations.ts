import type { NamedType, Type } from '../../engine/syntax/ast';
import { perFile, type FileAnalysis } from './file-analysis';
import { Quantity } from './numbers/quantity';
import { anyVector, componentsOf, isOpaque, isVectorType, quantityOf } from './numeric';
import { anyCFrame } from './roblox/cframes';
import { objectOfType } from './roblox/objects';
import { regionOutOfSight } from './roblox/regions';
import { blurred } from './blur';
import {
  ANY_BOOLEAN,
  ANY_STRING,
  join,
  mapOptions,
  NIL,
  numberValue,
  optionsOf,
  present,
  unknown,
  type Annotation,
  type SingleValue,
  type Value,
} from './values';

/** Aliases may refer to themselves, and unions of them multiply. */
const MAX_TYPES_VISITED = 64;

/** The value, with its type filling in what is not known of it. What is known outranks the type. */
export function annotated(value: Value, type: Type | undefined, file: FileAnalysis): Value {
  if (!type || !optionsOf(value).some(learnsFromType)) return value;
  const declared = valueOfType(type, file);
  return mapOptions(value, (option) => refined(option, declared));
}

/** What a value is once it is known to be like `declared`, such as after a test of its type. */
export function refined(value: SingleValue, declared: Value): Value {
  if (!learnsFromType(value)) return value;
  const type = present(declared);
  if (type.kind === 'unknown' && !type.annotation) return value;
  if (value.kind === 'table') {
    return type.kind === 'unknown' ? { ...value, annotation: type.annotation } : value;
  }
  return mapOptions(declared, (option) => {
    if (option.kind === 'number') return numberValue(quantityOf(value));
    if (option.kind !== 'vector') return option;
    return { ...option, components: componentsOf(value, option.components.length) };
  });
}

export function typeOfField(annotation: Annotation | undefined, name: string): Value | undefined {
  if (annotation?.type.kind !== 'TableType') return undefined;
  const field = annotation.type.fields.find((each) => each.name === name);
  return field ? valueOfType(field.type, annotation.file) : typeOfElement(annotation);
}

export function typeOfElement(annotation: Annotation | undefined): Value | undefined {
  const element = annotation?.type.kind === 'TableType' ? annotation.type.element : undefined;
  return annotation && element && valueOfType(element, annotation.file);
}

export function typeOfResult(
  annotation: Annotation | undefined,
  position: number,
): Value | undefined {
  if (annotation?.type.kind !== 'FunctionType') return undefined;
  const result = annotation.type.returnTypes.at(position);
  return result && valueOfType(result, annotation.file);
}

/** Any value of a built-in type, by the name that an annotation or `typeof` gives it. */
export function valueOfTypeNamed(name: string): Value {
  if (isVectorType(name)) return anyVector(name);
  switch (name) {
    case 'nil':
      return NIL;
    case 'boolean':
      return ANY_BOOLEAN;
    case 'string':
      return ANY_STRING;
    case 'number':
      return numberValue(Quantity.unknown());
    case 'vector':
      return anyVector('Vector3');
    case 'Region3':
    case 'Region3int16':
      return regionOutOfSight(name);
    case 'CFrame':
      return anyCFrame();
    default:
      return objectOfType(name) ?? unknown();
  }
}

function learnsFromType(value: SingleValue): boolean {
  if (value.kind === 'number') return value.mayBeVector;
  return isOpaque(value) || (value.kind === 'table' && !value.annotation);
}

function valueOfType(type: Type, file: FileAnalysis, budget = { types: MAX_TYPES_VISITED }): Value {
  if (budget.types-- <= 0) return unknown();
  switch (type.kind) {
    case 'NamedType': {
      const alias = aliasNamed(type, file);
      if (alias) return valueOfType(alias.type, alias.file, budget);
      return type.prefix === undefined ? valueOfTypeNamed(type.name) : unknown();
    }
    case 'TableType':
    case 'FunctionType':
      return { kind: 'unknown', annotation: { type, file } };
    case 'UnionType':
      return join(type.members.map((member) => valueOfType(member, file, budget)));
    case 'IntersectionType': {
      const parts = type.members.map((member) => valueOfType(member, file, budget));
      return parts.find(({ kind }) => kind !== 'unknown') ?? join(parts);
    }
    case 'TypeofType': {
      // The type of a value says nothing of its numbers, so only a Roblox object's class is kept.
      const sample = file.valueOf(type.expression);
      if (sample.kind === 'vector' || sample.kind === 'region')
        return valueOfTypeNamed(sample.type);
      return sample.kind === 'object' ? blurred(sample) : unknown();
    }
    case 'OtherType':
      return unknown();
  }
}

function aliasNamed({ prefix, name }: NamedType, file: FileAnalysis): Annotation | undefined {
  const path = prefix === undefined ? file.path : modulesByNameOf(file).get(prefix);
  const home = path === file.path ? file : path && file.project.readableFile(path);
  if (!home) return undefined;
  const type = aliasesOf(home).get(name);
  return type && { type, file: home };
}

const aliasesOf = perFile(
  (file) => new Map(file.nodes('TypeAlias').map(({ name, type }) => [name.name, type])),
);

const modulesByNameOf = perFile((file) => {
  const modules = new Map<string, string>();
  for (const [call, path] of file.requires) {
    const parent = file.parentOf(call);
    const variable = parent?.kind === 'Local' && parent.variables.at(parent.values.indexOf(call));
    if (variable) modules.set(variable.name, path);
  }
  return modules;
});
