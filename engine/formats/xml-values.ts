/** The values of properties in XML files. */
import { textToBytes } from '../syntax/bytes';
import { PlaceError, type PlaceDatatype, type PlaceValue } from './place';
import { colorFromBytes, colorSequence, datatype } from './stored-instance';

export interface XmlElement {
  readonly tag: string;
  /** Its `name` attribute. */
  readonly name: string;
  text: string;
  readonly children: XmlElement[];
}

const CFRAME_FIELDS = 'X Y Z R00 R01 R02 R10 R11 R12 R20 R21 R22'.split(' ');

type ValueReader = (element: XmlElement) => PlaceValue | undefined;

const readText: ValueReader = ({ text }) => textToBytes(text);
const readNumber: ValueReader = ({ text }) => parseNumber(text);
const readCFrame = withFields('CFrame', ...CFRAME_FIELDS);
const readColor = withFields('Color3', 'R', 'G', 'B');
const readAddress: ValueReader = ({ children }) =>
  textToBytes(children.find(({ tag }) => tag === 'url' || tag === 'uri')?.text ?? '');

const VALUE_READERS = new Map<string, ValueReader>([
  ['string', readText],
  ['ProtectedString', readText],
  ['Content', readAddress],
  ['ContentId', readAddress],
  ['BinaryString', decodeBase64],
  ['bool', ({ text }) => text.trim().toLowerCase() === 'true'],
  ['int', readNumber],
  ['int64', readNumber],
  ['double', readNumber],
  ['float', ({ text }) => parseFloat32(text)],
  ['token', ({ text }) => ({ type: 'EnumItem', enumName: undefined, value: parseNumber(text) })],
  ['BrickColor', ({ text }) => datatype('BrickColor', [parseNumber(text)])],
  ['Color3', (element) => (element.children.length > 0 ? readColor : readPackedColor)(element)],
  ['Color3uint8', readPackedColor],
  ['CoordinateFrame', readCFrame],
  ['OptionalCoordinateFrame', ({ children }) => children.map(readCFrame).at(0)],
  ['Vector2', withFields('Vector2', 'X', 'Y')],
  ['Vector3', withFields('Vector3', 'X', 'Y', 'Z')],
  ['Vector3int16', withFields('Vector3int16', 'X', 'Y', 'Z')],
  ['UDim', withFields('UDim', 'S', 'O')],
  ['UDim2', withFields('UDim2', 'XS', 'XO', 'YS', 'YO')],
  ['Rect2D', readRect],
  ['NumberRange', ({ text }) => datatype('NumberRange', parseList(text))],
  ['NumberSequence', ({ text }) => datatype('NumberSequence', parseList(text))],
  ['ColorSequence', ({ text }) => colorSequence(parseList(text))],
]);

/** Undefined for nil, and for a type that a preview has no use for or that is newer than this code. */
export function valueOfElement(element: XmlElement): PlaceValue | undefined {
  return VALUE_READERS.get(element.tag)?.(element);
}

/** Gives Luau bytes. */
export function decodeBase64({ name, text }: XmlElement): string {
  try {
    return atob(text);
  } catch {
    throw new PlaceError(`its property ${JSON.stringify(name)} is corrupt: it is not base64`);
  }
}

function withFields(type: PlaceDatatype['type'], ...tags: string[]): ValueReader {
  return (element) => datatype(type, fieldsOf(element, tags));
}

function fieldsOf(element: XmlElement | undefined, tags: readonly string[]): number[] {
  return tags.map((tag) => parseFloat32(childOf(element, tag)?.text ?? '0'));
}

function childOf(element: XmlElement | undefined, tag: string): XmlElement | undefined {
  return element?.children.find((child) => child.tag === tag);
}

function readRect(element: XmlElement): PlaceValue {
  const corners = ['min', 'max'].flatMap((tag) => fieldsOf(childOf(element, tag), ['X', 'Y']));
  return datatype('Rect', corners);
}

/** 0xAARRGGBB, in decimal. */
function readPackedColor({ text }: XmlElement): PlaceValue {
  const packed = parseNumber(text);
  return colorFromBytes([16, 8, 0].map((shift) => (packed >> shift) & 255));
}

function parseList(text: string): number[] {
  return text.trim().split(/\s+/).map(parseFloat32);
}

function parseFloat32(text: string): number {
  return Math.fround(parseNumber(text));
}

function parseNumber(text: string): number {
  const value = Number(text);
  return Number.isNaN(value) ? Number(text.replace(/inf/i, 'Infinity')) : value;
}
