import { getOrAdd } from '../collections';
import type { Binding, Resolver } from '../links/resolver';
import type { TagNode } from '../model/tag-node';
import { fold } from '../text';
import { FUNCTIONS } from './functions';
import type { Clock, Memory } from './functions/definition';
import { applyBinary, applyUnary } from './operators';
import { asNumber, asText, asTruth, finite, fromBytes, toBytes, type Result } from './results';
import { withoutGroups, type CallSyntax, type Diagnostic, type Span, type Syntax } from './syntax';

/** Where an expression's inputs come from. */
export interface World extends Clock {
  readonly resolver: Resolver;
  /** The elements of what a reference names: one, unless it is a repeated setting. */
  read(binding: Binding): readonly Result[];
}

/** One expression at one tag. Evaluating it again carries on its timers and latches. */
export class Evaluation {
  doubts: Diagnostic[] = [];
  /** False where part of it could not be evaluated, so that the result may not be VTScada's. */
  isComplete = true;
  readonly #memories = new Map<CallSyntax, Memory>();

  constructor(
    private readonly syntax: Syntax,
    private readonly at: TagNode,
    private readonly world: World,
  ) {}

  run(): Result {
    this.doubts = [];
    this.isComplete = true;
    return this.#value(this.syntax);
  }

  #doubt({ from, to }: Span, message: string): undefined {
    if (!this.doubts.some((doubt) => doubt.message === message))
      this.doubts.push({ from, to, severity: 'warning', message });
    return undefined;
  }

  #value(syntax: Syntax): Result {
    switch (syntax.kind) {
      case 'constant':
        return typeof syntax.value === 'string' ? toBytes(syntax.value) : syntax.value;
      case 'group':
        return this.#value(syntax.inner);
      case 'unary':
        return applyUnary(syntax.operator, this.#value(syntax.operand));
      case 'chain':
        return syntax.operands
          .map((operand) => this.#value(operand))
          .reduce((left, right, index) =>
            applyBinary(syntax.operators[index - 1] ?? '', left, right, (message) => this.#doubt(syntax, message)),
          );
      case 'conditional':
        return this.#branch(syntax.operands);
      case 'call':
        return this.#call(syntax);
      default:
        return this.#elements(syntax)[0];
    }
  }

  /** Only the chosen branch is evaluated, and neither if the condition is Invalid. */
  #branch([condition, whenTrue, whenFalse]: readonly Syntax[]): Result {
    const truth = condition && asTruth(this.#value(condition));
    const chosen = truth === undefined ? undefined : truth ? whenTrue : whenFalse;
    return chosen && this.#value(chosen);
  }

  /** The element that a reference names, and those after it. */
  #elements(syntax: Syntax): readonly Result[] {
    if (syntax.kind === 'index') {
      const index = Math.floor(asNumber(this.#value(syntax.index)) ?? -1);
      return index < 0 ? [] : this.#elements(syntax.object).slice(index);
    }
    const binding = this.#bind(syntax);
    return binding ? this.world.read(binding) : [];
  }

  readonly #bind = (syntax: Syntax): Binding | undefined =>
    this.world.resolver.locate(syntax, this.at, { computed: this.#bindComputed });

  /** Scope, LocalScope and Variable, where the name is worked out and not quoted. */
  readonly #bindComputed = (syntax: Syntax): Binding | undefined => {
    const key = syntax.kind === 'call' ? fold(syntax.name) : '';
    if (syntax.kind !== 'call' || !['variable', 'scope', 'localscope'].includes(key)) return undefined;
    const [object, name, local] = key === 'variable' ? [undefined, ...syntax.args] : syntax.args;
    const start = object ? this.#bind(object) : { node: this.at };
    const text = name && asText(this.#value(name));
    this.#doubt(syntax, 'This name is worked out at run time, so a rename or a move cannot repair it.');
    const isLocal = key === 'localscope' || (local !== undefined && asTruth(this.#value(local)) === true);
    return text === undefined ? undefined : this.world.resolver.member(start, fromBytes(text).split('\\'), isLocal);
  };

  #call(call: CallSyntax): Result {
    const key = fold(call.name);
    const definition = FUNCTIONS.get(key);
    const giveUp = (reason: string): undefined => {
      this.isComplete = false;
      return this.#doubt(call, reason);
    };
    if (!definition) {
      this.isComplete = false;
      return undefined;
    }
    if (key === 'ifelse') return this.#branch(call.args);
    if (key === 'sum' || key === 'mean') return this.#total(call, key === 'mean');
    if (!definition.run) return this.#elements(call)[0];
    const memory = getOrAdd(this.#memories, call, () => ({}));
    const { now, elapsed = now } = this.world;
    return definition.run(
      call.args.map((arg) => this.#value(arg)),
      { now, elapsed, memory, giveUp, wakeIn: (seconds) => this.world.wakeIn?.(seconds) },
    );
  }

  #total(call: CallSyntax, asMean: boolean): Result {
    const [element, count] = call.args.map(withoutGroups);
    if (element?.kind !== 'index' || !count)
      return this.#doubt(
        call,
        `${call.name} takes an array's element and a count, as in ${call.name}(Weights[0], 3), not a list of values.`,
      );
    const elements = this.#elements(element).slice(0, Math.max(0, asNumber(this.#value(count)) ?? 0));
    const numbers = elements.map(asNumber).filter((number) => number !== undefined);
    return numbers.length === 0
      ? undefined
      : finite(numbers.reduce((sum, number) => sum + number) / (asMean ? numbers.length : 1));
  }
}
