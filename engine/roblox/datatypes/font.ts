import {
  LuauError,
  checkNumber,
  checkString,
  isTruthy,
  type LuauFunction,
  type Runtime,
  type Value,
} from '../../runtime';
import { checkEnum } from './checks';
import { defineRecord } from './define';
import { enumItem, type EnumItem } from './enums';

const SEMI_BOLD_WEIGHT = 600;

/** The items of `Enum.Font` whose family has another name. */
const FAMILIES = new Map([
  ['Antique', 'RomanAntique'],
  ['Arcade', 'PressStart2P'],
  ['Bodoni', 'AccanthisADFStd'],
  ['Cartoon', 'ComicNeueAngular'],
  ['Code', 'Inconsolata'],
  ['Fantasy', 'Balthazar'],
  ['Garamond', 'Guru'],
  ['Gotham', 'GothamSSm'],
  ['Highway', 'HighwayGothic'],
  ['Legacy', 'LegacyArial'],
  ['SciFi', 'Zekton'],
  ['SourceSans', 'SourceSansPro'],
]);

/** The endings of the items of `Enum.Font` that `Enum.FontWeight` spells differently. */
const WEIGHTS = new Map([
  ['', 'Regular'],
  ['Italic', 'Regular'],
  ['Semibold', 'SemiBold'],
  ['Black', 'Heavy'],
]);

export class Font {
  constructor(
    public family: string,
    public weight: EnumItem,
    public style: EnumItem,
  ) {}

  static fromEnum({ name }: EnumItem): Font {
    const ending = /(ExtraBold|Bold|Semibold|Medium|Light|Black|Italic)$/.exec(name)?.[0] ?? '';
    const family = name.slice(0, name.length - ending.length);
    return new Font(
      addressOf(FAMILIES.get(family) ?? family),
      enumItem('FontWeight', WEIGHTS.get(ending) ?? ending),
      enumItem('FontStyle', ending === 'Italic' ? 'Italic' : 'Normal'),
    );
  }
}

export function installFont(runtime: Runtime): void {
  defineRecord(runtime, Font, ['family', 'weight', 'style'], {
    name: 'Font',
    statics: {
      new: fontConstructor('new', (family) => checkString(family, 1, 'new')),
      fromName: fontConstructor('fromName', (name) => addressOf(checkString(name, 1, 'fromName'))),
      fromId: fontConstructor('fromId', (id) => `rbxassetid://${checkNumber(id, 1, 'fromId')}`),
      fromEnum,
    },
    properties: { Bold: (font) => font.weight.value >= SEMI_BOLD_WEIGHT },
    setters: {
      Family: (font, value) => (font.family = checkString(value, 3)),
      Weight: (font, value) => (font.weight = checkEnum('FontWeight', value, 3, undefined)),
      Style: (font, value) => (font.style = checkEnum('FontStyle', value, 3, undefined)),
      Bold(font, value) {
        font.weight = enumItem('FontWeight', isTruthy(value) ? 'Bold' : 'Regular');
      },
    },
    toText: ({ family, weight, style }) =>
      `Font { Family = ${family}, Weight = ${weight.name}, Style = ${style.name} }`,
  });
}

function fontConstructor(name: string, familyOf: (argument: Value) => string): LuauFunction {
  return (family, weight, style) =>
    new Font(
      familyOf(family),
      checkEnum('FontWeight', weight, 2, name, 'Regular'),
      checkEnum('FontStyle', style, 3, name, 'Normal'),
    );
}

function fromEnum(argument: Value): Font {
  const item = checkEnum('Font', argument, 1, 'fromEnum');
  if (item.name === 'Unknown') throw new LuauError('Enum.Font.Unknown is not a valid font');
  return Font.fromEnum(item);
}

function addressOf(family: string): string {
  return `rbxasset://fonts/families/${family}.json`;
}
