/** Luau's and Roblox's globals. */
import { CFrame } from '../../../engine/datatypes/cframe';
import { evaluate } from '../evaluate';
import { argumentOf, type Invocation } from '../invocation';
import { Quantity } from '../numbers/quantity';
import { isVectorType, quantityOf, vectorValue } from '../numeric';
import { typeNameOf } from '../operators';
import { elementOf, listItemsOf } from '../tables/elements';
import {
  ANY_STRING,
  mapOptions,
  NIL,
  numberValue,
  present,
  unknown,
  type BuiltinValue,
  type Contents,
  type Origin,
  type Value,
} from '../values';
import { resultOfBit32 } from './bit32';
import { cframeValue, constructedCFrame } from './cframes';
import { resultOfMath } from './math';
import { object } from './objects';
import { constructedRegion } from './regions';
import { constructedVector } from './vectors';

const LIBRARIES = new Set(
  `bit32 buffer coroutine debug math os string table task utf8 vector
   BrickColor CFrame Color3 Enum Instance Random Ray RaycastParams Region3 Region3int16 TweenInfo
   UDim UDim2 Vector2 Vector2int16 Vector3 Vector3int16`.split(/\s+/),
);

const FUNCTIONS = new Set(
  `_G assert delay error getfenv getmetatable ipairs loadstring newproxy next pairs pcall print
   rawequal rawget rawlen rawset require select setfenv setmetatable shared spawn tick time
   tonumber tostring type typeof unpack wait warn xpcall ypcall`.split(/\s+/),
);

const HAS_ONE_RESULT = /^[A-Z]|^math\.(?!modf|frexp)|^table\.(create|clone|freeze)$/;

const INSTANCES: ReadonlyMap<string, string> = new Map([
  ['game', 'DataModel'],
  ['Game', 'DataModel'],
  ['workspace', 'Workspace'],
  ['Workspace', 'Workspace'],
  ['script', 'Instance'],
]);

const VECTOR_CONSTANTS: ReadonlyMap<string, readonly number[]> = new Map([
  ['zero', [0, 0, 0]],
  ['one', [1, 1, 1]],
  ['xAxis', [1, 0, 0]],
  ['yAxis', [0, 1, 0]],
  ['zAxis', [0, 0, 1]],
]);

const OTHER_CONSTANTS = new Set(['pi', 'huge', 'identity']);

export function valueOfBuiltinGlobal(name: string): Value {
  const className = INSTANCES.get(name);
  return builtinFunctionNamed(name, undefined) ?? (className ? object(className) : unknown());
}

/** A library, one of its functions, or a global function. Constants such as `math.pi` are not. */
export function builtinFunctionNamed(
  global: string,
  member: string | undefined,
): BuiltinValue | undefined {
  if (member === undefined)
    return LIBRARIES.has(global) || FUNCTIONS.has(global)
      ? { kind: 'builtin', name: global }
      : undefined;
  const isConstant = VECTOR_CONSTANTS.has(member) || OTHER_CONSTANTS.has(member);
  return LIBRARIES.has(global) && !isConstant
    ? { kind: 'builtin', name: `${global}.${member}` }
    : undefined;
}

export function memberOfBuiltin(owner: string, name: string, origin: Origin): Value {
  if (owner.startsWith('Enum.')) return enumMember(owner.slice('Enum.'.length), name, origin);
  const builtin = builtinFunctionNamed(owner, name);
  if (builtin) return builtin;
  const components = VECTOR_CONSTANTS.get(name)?.map(Quantity.of);
  if (components && (owner === 'Vector3' || owner === 'vector'))
    return vectorValue('Vector3', components);
  if (components && owner === 'Vector2') return vectorValue(owner, components.slice(0, 2));
  const path = `${owner}.${name}`;
  if (path === 'math.pi') return numberValue(Quantity.of(Math.PI));
  if (path === 'math.huge') return numberValue(Quantity.of(Infinity));
  return path === 'CFrame.identity' ? cframeValue(CFrame.IDENTITY) : unknown();
}

export function resultOfBuiltin(name: string, call: Invocation, position: number): Value {
  if (name === 'unpack' || name === 'table.unpack') return unpacked(call, position);
  if (position > 0) return HAS_ONE_RESULT.test(name) ? NIL : unknown();
  const [library, member] = name.split('.');
  if (library === 'math') return resultOfMath(member, call);
  if (library === 'bit32' && member) return resultOfBit32(member, call);
  if (library === 'CFrame') return constructedCFrame(member, call);
  if (member === 'new' && isVectorType(library)) return constructedVector(library, call);
  switch (name) {
    case 'vector.create':
      return constructedVector('Vector3', call);
    case 'Region3.new':
      return constructedRegion('Region3', call);
    case 'Region3int16.new':
      return constructedRegion('Region3int16', call);
    case 'Random.new':
      return object('Random');
    case 'Instance.new': {
      const className = argumentOf(call, 0);
      return object((className.kind === 'string' && className.constant) || 'Instance');
    }
    case 'require':
      return required(call);
    case 'assert':
      return present(argumentOf(call, 0));
    case 'setmetatable':
    case 'table.freeze':
      return argumentOf(call, 0);
    case 'tonumber': {
      const value = argumentOf(call, 0);
      if (call.args.length > 1) return unknown();
      const text = value.kind === 'string' ? value.constant : undefined;
      if (text !== undefined && /^-?\d+(\.\d+)?$/.test(text))
        return numberValue(Quantity.of(Number(text)));
      return value.kind === 'number' ? value : unknown();
    }
    case 'tostring':
      return ANY_STRING;
    case 'type':
    case 'typeof':
      return mapOptions(argumentOf(call, 0), (value) => {
        const constant = typeNameOf(value);
        return name === 'type' && constant !== constant?.toLowerCase()
          ? ANY_STRING
          : { kind: 'string', constant };
      });
    case 'table.create':
      return madeTable(call, {
        kind: 'filled',
        count: quantityOf(argumentOf(call, 0)),
        element: call.args.length > 1 ? evaluate(call.args[1], call.frame) : undefined,
      });
    case 'table.clone':
      return mapOptions(present(argumentOf(call, 0)), (source) =>
        source.kind === 'table' ? madeTable(call, { kind: 'clone', source }) : unknown(),
      );
    default:
      return unknown();
  }
}

function unpacked(call: Invocation, position: number): Value {
  const list = argumentOf(call, 0);
  if (call.args.length > 1 || list.kind !== 'table' || list.contents.kind !== 'literal')
    return unknown();
  const isListed = position < listItemsOf(list.contents.node).length;
  return isListed ? elementOf(list, numberValue(Quantity.of(position + 1)), call) : unknown();
}

function enumMember(type: string, name: string, origin: Origin): Value {
  const isMethod = ['GetEnumItems', 'FromName', 'FromValue'].includes(name);
  return isMethod || name === '' ? unknown() : { kind: 'enum', type, name, origin };
}

function madeTable({ node, frame }: Invocation, contents: Contents): Value {
  return { kind: 'table', node, file: frame.file, frame, contents, isOneOfMany: false };
}

function required({ node, frame: { file } }: Invocation): Value {
  const path = node.kind === 'Call' ? file.requires.get(node) : undefined;
  return (
    (path === undefined ? undefined : file.project.readableFile(path)?.moduleValue) ?? unknown()
  );
}
