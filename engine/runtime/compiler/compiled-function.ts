import type { FunctionExpression } from '../../syntax/ast';
import type { Location } from '../errors';
import type { Table } from '../table';
import type { Definition, LuauFunction, Results, Value } from '../values';
import { declareVariable } from './access';
import { Builder } from './builder';
import { printPlain, printResumable } from './code';
import { varargsOf } from './expressions';
import { compileBlock } from './statements';
import type { Unit } from './unit';

type Create = (...upvalues: Value[]) => LuauFunction;

const MAX_NATIVE_ARGUMENTS = 10_000;

/**
 * One function of a script. Its JavaScript is made when its first closure is, and its resumable
 * form when a call of it is first resumed, which for most is never.
 */
export class CompiledFunction implements Definition {
  readonly parameterCount: number;
  readonly isVariadic: boolean;
  readonly environment: Table;
  readonly hasFixedGlobals: boolean;
  readonly location: Location;
  private readonly upvalueNames: string[];
  private builder: Builder;

  constructor(
    private readonly node: FunctionExpression,
    private readonly unit: Unit,
  ) {
    this.parameterCount = node.parameters.length;
    this.isVariadic = node.isVariadic;
    this.environment = unit.environment;
    this.hasFixedGlobals = unit.hasFixedGlobals;
    this.builder = this.newBuilder();
    this.upvalueNames = unit.analysis.upvaluesOf(node).map((_, index) => `u${index}`);
    if (!unit.hasFixedGlobals) this.upvalueNames.unshift('env');
    this.location = this.builder.location();
  }

  /** Makes a closure. */
  create: Create = (...upvalues) => {
    this.build();
    this.create = this.link<Create>(this.plainSource());
    return this.create(...upvalues);
  };

  resume: Definition['resume'] = (closure, point, saved, input): Results => {
    this.resume = this.link<Definition['resume']>(this.resumableSource());
    return this.resume(closure, point, saved, input);
  };

  private newBuilder(): Builder {
    return new Builder(this.node, this.unit, (inner) => new CompiledFunction(inner, this.unit));
  }

  private build(): void {
    // An earlier try may have been cut short by a stack overflow.
    this.builder = this.newBuilder();
    const { builder, node } = this;
    const { analysis } = this.unit;
    analysis.upvaluesOf(node).forEach((variable, index) => builder.bind(variable, `u${index}`));
    const ownVariable = analysis.ownVariableOf(node);
    if (ownVariable) builder.bind(ownVariable, 'self');

    const registers = node.parameters.map(() => builder.newRegister());
    if (node.isVariadic) builder.newRegister();
    const { top } = builder;
    const body = builder.capture(() => {
      node.parameters.forEach((each, index) => declareVariable(builder, each, registers[index]));
      compileBlock(builder, node.body);
    });

    // Only a function that calls can recurse, so only it has to watch the depth and the budgets.
    builder.top = top;
    builder.offset = node.start;
    if (builder.hasCalls && node.isVariadic) builder.emit(limitForVarargs(varargsOf(builder)));
    if (builder.hasCalls) builder.emitPoll('d>stack.depthLimit||--meter.fuel<0');
    builder.body = builder.body.concat(body, 'return NONE;');
  }

  private plainSource(): string {
    const registers = this.registers();
    const parameters = registers.splice(0, this.parameterCount);
    if (this.isVariadic) parameters.push(`...${registers.shift()}`);
    const upvalues = this.upvalueNames.join(',');
    return `return function(${upvalues}){
      const self=function(${parameters.join(',')}){
        var ${['d=stack.depth+1', 'at', 'x', 'i', 'a', ...registers].join(',')};
        ${this.withSaving(printPlain(this.builder.body))}
      };
      self.upvalues=${upvalues ? `[${upvalues}]` : 'NONE'};
      self.definition=definition;
      return self;
    }`;
  }

  private resumableSource(): string {
    const restored = [
      ...this.upvalueNames.map((name, index) => `${name}=self.upvalues[${index}]`),
      ...this.registers().map((register, index) => `${register}=saved[${index}]`),
    ];
    return `return function(self,at,saved,input){
      var ${['d=stack.depth+1', 'x', 'i', 'a', ...restored].join(',')};
      ${this.withSaving(printResumable(this.builder.body))}
    }`;
  }

  /**
   * Wraps the body in one labelled block for each number of registers that a resume point saves.
   * Breaking out of a block saves that many and no more, which lets V8 see that the rest are dead.
   */
  private withSaving(body: string): string {
    const registers = this.registers();
    return [...this.builder.savedCounts].reduce((inner, count) => {
      const saved = registers.slice(0, count).join(',');
      return `S${count}:{${inner}}return suspend(self,at,[${saved}],d);`;
    }, body);
  }

  private registers(): string[] {
    return Array.from({ length: this.builder.registerCount }, (_, index) => `r${index}`);
  }

  private link<T>(source: string): T {
    const { constants, namedConstants } = this.builder;
    const { support } = this.unit;
    const names = Object.keys(support).filter((name) => source.includes(name));
    const named = [...namedConstants].map((index) => `,k${index}=constants[${index}]`);
    const declarations = `"use strict";const{${names.join(',')}}=support${named.join('')};`;
    const factory = new Function('support', 'constants', 'definition', declarations + source);
    return factory(support, constants, this);
  }
}

/** Arguments take room on JavaScript's stack, so fewer calls fit there when they pass many. */
function limitForVarargs(varargs: string): string {
  const limit = `d+(${MAX_NATIVE_ARGUMENTS}/${varargs}.length|0)`;
  return `if(${varargs}.length>32)stack.depthLimit=Math.min(stack.depthLimit,${limit});`;
}
