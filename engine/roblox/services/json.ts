/** Luau values to JSON and back, as HttpService and the data stores do it. JSON is held as bytes. */
import {
  formatNumber,
  LuauBuffer,
  LuauError,
  Table,
  type Runtime,
  type Value,
} from '../../runtime';
import { arrayToBytes, bytesToArray, bytesToText, textToBytes } from '../../syntax/bytes';

const MAX_DEPTH = 500;
const MAX_JSON_BYTES = 128 * 2 ** 20;

export interface Encoded {
  readonly json: string;
  /** Whether a function, a datatype or the like was written as null. */
  readonly isLossy: boolean;
  /** How much of the JSON is buffers, which Roblox would compress. */
  readonly bufferBytes: number;
}

/** Undefined for what JSON cannot hold: invalid UTF-8, or a key that is no string or number. */
export function encodeJson(runtime: Runtime, root: Value): Encoded | undefined {
  const open = new Set<Table>();
  let isLossy = false;
  let isValid = true;
  let bufferBytes = 0;
  let size = 0;

  const text = (json: string): string => {
    size += json.length + 1;
    runtime.spend(5 + json.length / 10);
    if (size > MAX_JSON_BYTES) throw new LuauError('not enough memory');
    return json;
  };
  const encodeString = (bytes: string): string => {
    if (textToBytes(bytesToText(bytes)) !== bytes) isValid = false;
    return text(JSON.stringify(bytes));
  };
  const encodeTable = (table: Table): string => {
    if (open.has(table)) throw new LuauError('tables cannot be cyclic');
    if (open.size >= MAX_DEPTH) throw new LuauError('table is nested too deeply');
    open.add(table);
    // A table with a list part loses its other keys, as in Roblox.
    const isList = table.array[0] !== undefined || table.entries().next().done;
    const json = isList
      ? `[${Array.from(table.array, encode).join(',')}]`
      : `{${Array.from(table.entries(), encodeField).join(',')}}`;
    open.delete(table);
    text('[]');
    return json;
  };
  const encodeField = ([key, value]: [Value, Value]): string => {
    if (typeof key !== 'string' && typeof key !== 'number') isValid = false;
    return `${encodeString(typeof key === 'string' ? key : formatNumber(Number(key)))}:${encode(value)}`;
  };
  const encode = (value: Value): string => {
    if (value instanceof Table) return encodeTable(value);
    if (typeof value === 'string') return encodeString(value);
    if (typeof value === 'boolean') return text(String(value));
    if (typeof value === 'number') {
      const digits = formatNumber(value);
      return text(Number.isFinite(value) ? digits : `{"m":null,"t":"numeric","v":"${digits}"}`);
    }
    if (value instanceof LuauBuffer) {
      const base64 = btoa(arrayToBytes(value.bytes));
      bufferBytes += base64.length;
      return text(`{"m":null,"t":"buffer","base64":"${base64}"}`);
    }
    if (value !== undefined) isLossy = true;
    return text('null');
  };

  const json = encode(root);
  runtime.allocate(json.length);
  return isValid ? { json, isLossy, bufferBytes } : undefined;
}

export function decodeJson(runtime: Runtime, json: string): Value {
  let parsed: unknown;
  try {
    parsed = JSON.parse(bytesToText(json));
  } catch {
    throw new LuauError("Can't parse JSON");
  }
  const value = valueFromJson(parsed);
  runtime.spend(json.length);
  runtime.allocate(json.length * 16);
  return value;
}

/** From what `JSON.parse` gives. */
export function valueFromJson(data: unknown, depth = 0): Value {
  if (typeof data === 'string') return textToBytes(data);
  if (typeof data === 'number' || typeof data === 'boolean') return data;
  if (typeof data !== 'object' || data === null) return undefined;
  if (depth > MAX_DEPTH) throw new LuauError("Can't parse JSON");
  if (Array.isArray(data)) return Table.of(data.map((item) => valueFromJson(item, depth + 1)));

  const table = new Table();
  for (const [key, item] of Object.entries(data)) {
    table.set(textToBytes(key), valueFromJson(item, depth + 1));
  }
  return ('m' in data ? taggedValue(table) : undefined) ?? table;
}

/** Roblox's own spellings of a buffer, and of a number that JSON lacks. */
function taggedValue(table: Table): Value {
  const [type, base64, number] = ['t', 'base64', 'v'].map((key) => table.get(key));
  if (type === 'numeric') return number === 'inf' ? Infinity : number === '-inf' ? -Infinity : NaN;
  if (type !== 'buffer' || typeof base64 !== 'string') return undefined;
  try {
    return new LuauBuffer(bytesToArray(atob(base64)));
  } catch {
    return undefined;
  }
}
