/** Values that only carry settings to something else: TweenInfo, PhysicalProperties and the like. */
import { Vector3 } from '../../datatypes/vector3';
import {
  checkNumber,
  checkString,
  isTruthy,
  optionalNumber,
  optionalString,
  type Runtime,
  type Value,
} from '../../runtime';
import { checkCFrame, checkEnum, checkVector3 } from './checks';
import { defineDatatype, defineRecord } from './define';
import { UDim2, checkUDim2 } from './dimensions';
import { EnumItem, enumItem } from './enums';
import type { DatatypeHost } from './host';

const { fround } = Math;

export class TweenInfo {
  readonly time: number;
  readonly easingStyle: EnumItem;
  readonly easingDirection: EnumItem;
  readonly repeatCount: number;
  readonly reverses: boolean;
  readonly delayTime: number;

  /** Takes the arguments of `TweenInfo.new`. */
  constructor([time, style, direction, repeatCount, reverses, delayTime]: readonly Value[]) {
    this.time = fround(optionalNumber(time, 1, 'new', 1));
    this.easingStyle = checkEnum('EasingStyle', style, 2, 'new', 'Quad');
    this.easingDirection = checkEnum('EasingDirection', direction, 3, 'new', 'Out');
    this.repeatCount = Math.trunc(optionalNumber(repeatCount, 4, 'new', 0));
    this.reverses = isTruthy(reverses);
    this.delayTime = fround(optionalNumber(delayTime, 6, 'new', 0));
  }
}

export class Content {
  static readonly NONE = new Content(undefined, undefined);

  constructor(
    readonly uri: string | undefined,
    readonly object: Value,
  ) {}
}

/** Reads one argument of `new`, or a value assigned to the property that it sets. */
type Field = (value: Value, position: number) => Value;

const float =
  (fallback?: number): Field =>
  (value, position) =>
    fround(checkNumber(value ?? fallback, position, 'new'));
const item =
  (enumName: string, fallback?: string): Field =>
  (value, position) =>
    checkEnum(enumName, value, position, 'new', fallback);
const text: Field = (value, position) => optionalString(value, position, 'new', '');
const udim2: Field = (value, position) => checkUDim2(value ?? UDim2.of([]), position, 'new');
const anything: Field = (value) => value;

const PHYSICAL_PROPERTIES = {
  Density: float(),
  Friction: float(),
  Elasticity: float(),
  FrictionWeight: float(1),
  ElasticityWeight: float(1),
  AcousticAbsorption: float(1),
};
const PLASTIC = [0.7, 0.3, 0.5];

/** Types that nothing in a run reads. The fields are in the order of the arguments of `new`. */
const INERT_TYPES: Readonly<Record<string, Readonly<Record<string, Field>>>> = {
  PathWaypoint: {
    Position: (value, position) => checkVector3(value ?? Vector3.ZERO, position, 'new'),
    Action: item('PathWaypointAction', 'Walk'),
    Label: text,
  },
  Path2DControlPoint: { Position: udim2, LeftTangent: udim2, RightTangent: udim2 },
  FloatCurveKey: curveKey(float()),
  RotationCurveKey: curveKey((value, position) => checkCFrame(value, position, 'new')),
  ValueCurveKey: curveKey(anything),
  DockWidgetPluginGuiInfo: {
    InitialDockState: item('InitialDockState', 'Right'),
    InitialEnabled: isTruthy,
    InitialEnabledShouldOverrideRestore: isTruthy,
    FloatingXSize: float(0),
    FloatingYSize: float(0),
    MinWidth: float(0),
    MinHeight: float(0),
  },
  CatalogSearchParams: {
    SearchKeyword: text,
    MinPrice: (value) => value ?? 0,
    MaxPrice: (value) => value ?? 2 ** 31 - 1,
    SortType: item('CatalogSortType', 'Relevance'),
    SortAggregation: item('CatalogSortAggregation', 'AllTime'),
    CategoryFilter: item('CatalogCategoryFilter', 'None'),
    SalesTypeFilter: item('SalesTypeFilter', 'All'),
    BundleTypes: anything,
    AssetTypes: anything,
    IncludeOffSale: isTruthy,
    CreatorName: text,
    CreatorType: item('CreatorTypeFilter', 'All'),
    CreatorId: (value) => value ?? 0,
    Limit: float(30),
  },
};

export function installSettings(runtime: Runtime, host: DatatypeHost): void {
  installTweenInfo(runtime);
  installContent(runtime);
  for (const [name, fields] of Object.entries(INERT_TYPES)) defineInert(runtime, name, fields);
  defineInert(runtime, 'PhysicalProperties', PHYSICAL_PROPERTIES, (args) => {
    if (!(args[0] instanceof EnumItem)) return args;
    host.noteNotSimulated("the PhysicalProperties of a material, which are Plastic's here");
    return PLASTIC;
  });
}

function installTweenInfo(runtime: Runtime): void {
  const timing = ['time', 'delayTime', 'repeatCount', 'reverses'] as const;
  defineRecord(runtime, TweenInfo, [...timing, 'easingDirection', 'easingStyle'], {
    name: 'TweenInfo',
    statics: { new: (...args: Value[]) => new TweenInfo(args) },
    toText: (info) =>
      `Time:${info.time} DelayTime:${info.delayTime} RepeatCount:${info.repeatCount} ` +
      `Reverses:${info.reverses ? 'True' : 'False'} EasingDirection:${info.easingDirection.name} ` +
      `EasingStyle:${info.easingStyle.name}`,
  });
}

function installContent(runtime: Runtime): void {
  const fromUri = (uri: string): Content => (uri ? new Content(uri, undefined) : Content.NONE);
  const sourceOf = ({ uri, object }: Content): string => (uri ? 'Uri' : object ? 'Object' : 'None');
  defineRecord(runtime, Content, ['uri', 'object'], {
    name: 'Content',
    statics: {
      none: Content.NONE,
      fromUri: (uri: Value) => fromUri(checkString(uri, 1, 'fromUri')),
      fromObject: (object: Value) => new Content(undefined, object),
      fromAssetId(argument: Value) {
        const id = checkNumber(argument, 1, 'fromAssetId');
        return fromUri(id === 0 ? '' : `rbxassetid://${id}`);
      },
    },
    properties: {
      SourceType: (content) => enumItem('ContentSourceType', sourceOf(content)),
      Opaque: () => undefined,
    },
    toText: (content) => `Content{SourceType=${sourceOf(content)}}`,
  });
}

function curveKey(value: Field): Record<string, Field> {
  return {
    Time: float(),
    Value: value,
    Interpolation: item('KeyInterpolationMode', 'Cubic'),
    LeftTangent: anything,
    RightTangent: anything,
  };
}

/** `expand` turns a short form of the arguments into the full one. */
function defineInert(
  runtime: Runtime,
  name: string,
  fields: Readonly<Record<string, Field>>,
  expand = (args: Value[]): Value[] => args,
): void {
  // The runtime tells types apart by their class, so each needs its own.
  class Inert {
    readonly values: Value[];

    constructor(args: readonly Value[]) {
      this.values = Object.values(fields).map((read, index) => read(args[index], index + 1));
    }
  }
  const byField = <M>(member: (index: number, read: Field) => M): Record<string, M> =>
    Object.fromEntries(Object.entries(fields).map(([key, read], at) => [key, member(at, read)]));

  defineDatatype(runtime, Inert, {
    name,
    statics: { new: (...args: Value[]) => new Inert(expand(args)) },
    properties: byField((index) => (self: Inert) => self.values[index]),
    setters: byField((index, read) => (self: Inert, value: Value) => {
      self.values[index] = read(value, 3);
    }),
    equals: (a, b) => a.values.every((value, index) => runtime.equals(value, b.values[index])),
    toText: ({ values }) => values.map((value) => runtime.toText(value)).join(', '),
    references: ({ values }) => values,
  });
}
