import { Settings } from '../../engine/base/settings/settings';
import { isIntegral, isNumeric, isTimestamp } from '../../engine/base/types/type-traits';
import { builtInFunctions } from '../../engine/functions/registry';
import { parseDataType, parseQuery } from '../../engine/parser/parse';
import { arityOf, parameterAt } from '../../engine/plan/arguments';
import type { ExpectedType } from '../../engine/plan/coercion/coercion';
import type { FunctionDefinition } from '../../engine/plan/function-definition';
import { COLUMNS, CONSTANTS, LITERALS } from './edge-values';
import type { Random } from './random';

/** SQL with holes: `parts` has one more entry than `children`, which fill the gaps. */
export interface Term {
  readonly parts: readonly string[];
  readonly children: readonly Term[];
  /** As `typeof` gives it, once known. */
  readonly type?: string;
}

export const leaf = (text: string, type?: string): Term => ({ parts: [text], children: [], type });
export const term = (parts: readonly string[], ...children: Term[]): Term => ({ parts: [...parts], children });
export const textOf = ({ parts, children }: Term): string =>
  parts.map((part, index) => part + (children[index] ? textOf(children[index]) : '')).join('');

const readsColumn = ({ parts, children }: Term): boolean =>
  COLUMNS.some(({ name }) => name === parts[0]) || children.some(readsColumn);

/** Their answers depend on the engine, the clock or the order of rows, or are approximate by design. */
const INCOMPARABLE =
  /^(current_.*|curdate|now|localtimestamp|user|version|unix_timestamp|input_file.*|spark_partition_id|java_method|reflect|grouping.*|when|percentile_(cont|disc)|timestamp(add|diff)|(session_)?window(_time)?|aes_encrypt|first.*|last(_value)?|any_value|mode|(max|min)_by|collect_.*|array_agg|approx_count_distinct|histogram_numeric|hll_.*)$/;

/** Large arguments make these build results that fill the memory, so their arguments come from their examples. */
const EXPLOSIVE =
  /^(repeat|space|lpad|rpad|array_repeat|sequence|array_insert|format_number|round|bround|ceil|ceiling|floor)$/;

/** Whether these give NaN or infinity for huge values depends, in Spark, on the order of rows and on the plan. */
const OF_SQUARES = /^(var.*|std.*|covar.*|corr|regr_(s.*|intercept|r2)|skewness|kurtosis)$/;

/** Syntax that is no call by name, with the types of its holes. `*` is any type, the same throughout. */
const FORMS: readonly (readonly [form: string, ...types: string[]])[] = [
  ['CASE WHEN ? THEN ? ELSE ? END', 'boolean', '*', '*'],
  ['CASE ? WHEN ? THEN 1 END', '*', '*'],
  ['(? BETWEEN ? AND ?)', '*', '*', '*'],
  ['(? IS DISTINCT FROM ?)', '*', '*'],
  ['(? NOT IN (?, ?))', '*', '*', '*'],
  ['(? IS NOT TRUE)', 'boolean'],
  ["(? LIKE ANY ('a%', CAST('%2_' AS string)))", 'string'],
  ["(? NOT ILIKE ALL ('A%', replace(?, '🙂')))", 'string', 'string'],
  ["(? ILIKE replace(?, '🙂') ESCAPE 'a')", 'string', 'string'],
  ['TRIM(LEADING ? FROM ?)', 'string', 'string'],
  ['?[?]', 'array<int>', 'int'],
  ['?[?]', 'map<string,int>', 'string'],
  ['?[?]', 'map<int,array<string>>', 'bigint'],
  ['?[0].b', 'array<struct<a:int,b:string>>'],
  ...['YEAR', 'YEAROFWEEK', 'WEEK', 'DOW_ISO', 'MONTH', 'DAY', 'HOUR', 'SECOND'].flatMap((field) =>
    ['date', 'timestamp', 'interval year to month', 'interval day to second'].map(
      (type) => [`EXTRACT(${field} FROM ?)`, type] as const,
    ),
  ),
  ...['QUARTER', 'DAY', 'HOUR', 'MILLISECOND'].flatMap((unit) => [
    [`timestampadd(${unit}, ?, ?)`, 'int', 'timestamp'] as const,
    [`timestampdiff(${unit}, ?, ?)`, 'timestamp', 'timestamp'] as const,
  ]),
];

const OPERATORS = ['+', '-', '*', '/', '%', 'div', '=', '<', '||'];

const COMPARISONS = [
  ...['=', '<>', '<', '<=', '>', '>=', '<=>'].map((operator) => `(? ${operator} ?)`),
  '(? IN (?, ?))',
  '(? BETWEEN ? AND ?)',
  '(? IS NULL)',
];

const INFIX = /^(\W+|div|and|or|like|ilike|rlike)$/;

function fits(typeText: string, expected: ExpectedType): boolean {
  const type = parseDataType(typeText);
  if (expected === 'any') return true;
  if (expected === 'numeric') return isNumeric(type);
  if (expected === 'integral') return isIntegral(type);
  if (expected === 'any_timestamp') return isTimestamp(type);
  return type.kind === (typeof expected === 'string' ? expected : expected.kind);
}

function comparable(name: string, position: number, argument: Term, isAnsi: boolean): Term {
  // With terms of both signs, whether Spark's running total overflows depends on the order in which it meets them.
  if (argument.type === 'bigint' && (name === 'try_sum' || (name === 'sum' && isAnsi)))
    return term(['IF(', ' >= 0, ', ', NULL)'], argument, argument);
  if (OF_SQUARES.test(name)) return term(['IF(', ' BETWEEN -1e4 AND 1e4, ', ', NULL)'], argument, argument);
  // Spark takes a NULL threshold for 0 when it folds constants, and gives NULL otherwise.
  if (name === 'levenshtein' && position === 2) return term(['coalesce(', ', 0)'], argument);
  // Spark's total of the frequencies wraps around, and it then picks any value.
  if (name === 'percentile' && position === 2 && argument.type === 'bigint')
    return term(['(', ' % 1000000)'], argument);
  // A character outside the basic plane matches itself in Spark only if its optimizer simplifies the pattern.
  return /^i?like$/.test(name) && position === 1 ? term(['replace(', ", '🙂')"], argument) : argument;
}

/** The arguments of a function's documented calls: patterns, formats and lambdas that chance would never hit on. */
function documentedCalls(definition: FunctionDefinition): string[][] {
  return definition.examples.flatMap(([select]) => {
    const text = `SELECT ${select}`;
    const { body } = parseQuery(text, new Settings());
    const call = body.kind === 'select' ? body.items[0].expression : undefined;
    if (call?.kind !== 'call' || builtInFunctions.get(call.name[0].toLowerCase()) !== definition) return [];
    const args = call.args.map(({ span, kind }) => (kind === 'name' ? '' : text.slice(span.start, span.end)));
    return text.startsWith(`SELECT ${call.name[0]}(${args.join(', ')}`) || args.includes('') ? [args] : [];
  });
}

/** Makes typed expressions. Those on which both engines agreed become the arguments of later ones. */
export class Terms {
  readonly #pool = new Map<string, Term[]>([...CONSTANTS.keys()].map((type) => [type, []]));
  readonly #documented = new Map<FunctionDefinition, string[][]>();
  readonly #functions: [string, FunctionDefinition][];

  constructor(
    private readonly random: Random,
    only: RegExp,
    readonly isAnsi: boolean,
  ) {
    this.#functions = [...builtInFunctions].filter(
      ([name, { volatile }]) => !volatile && !INCOMPARABLE.test(name) && only.test(name),
    );
  }

  remember(known: Term, type: string): void {
    if (textOf(known).length < 160) this.#pool.get(type)?.push({ ...known, type });
  }

  anyType(): string {
    return this.random.pick([...CONSTANTS.keys()]);
  }

  column(type: string): Term {
    return leaf(this.random.pick(COLUMNS.filter((column) => column.type === type)).name, type);
  }

  ofType(type: string): Term {
    const known = this.#pool.get(type) ?? [];
    if (known.length > 0 && this.random.chance(0.2)) return this.random.pick(known);
    return this.plain(type);
  }

  plain(type: string): Term {
    if (this.random.chance(0.03)) return leaf('NULL');
    const literals = LITERALS.get(type);
    if (literals && this.random.chance(0.15)) return leaf(this.random.pick(literals), type);
    return this.random.chance(0.85) ? this.column(type) : this.constant(type);
  }

  constant(type: string): Term {
    return leaf(this.random.pick(CONSTANTS.get(type) ?? []), type);
  }

  /** Tests of one expression against constants of its type, which invite an optimizer to rewrite them. */
  comparison(count = 1, mayFail = true): Term {
    const { random } = this;
    const type = this.anyType();
    const known = this.#pool.get(type) ?? [];
    const shifted = (): Term =>
      term(['(', ` ${random.pick(['+', '-', '*'])} `, ')'], this.column(type), this.constant(type));
    const untried = (): Term => (mayFail ? shifted() : this.column(type));
    const computed = (): Term => (known.length > 0 && random.chance(0.85) ? random.pick(known) : untried());
    const subject = count > 1 && random.chance(0.6) ? this.column(type) : computed();
    const tests = Array.from({ length: count }, () => {
      const parts = random.pick(COMPARISONS).split('?');
      return term(parts, subject, ...parts.slice(2).map(() => this.constant(type)));
    });
    return tests.reduce((all, next) =>
      term(['(', ` ${random.pick(['AND', 'AND', 'OR', 'AND NOT'])} `, ')'], all, next),
    );
  }

  /** A cast, an operator between any two types, or other syntax that is no call. */
  operation(): Term {
    const { random } = this;
    const anything = (): Term => this.ofType(this.anyType());
    if (random.chance(0.35))
      return term([`${random.pick(['CAST', 'CAST', 'TRY_CAST'])}(`, ` AS ${this.anyType()})`], anything());
    if (random.chance(0.5)) return term(['(', ` ${random.pick(OPERATORS)} `, ')'], anything(), anything());
    const [form, ...types] = random.pick(FORMS);
    const shared = this.anyType();
    const hole = (type: string): Term => (random.chance(0.15) ? anything() : this.ofType(type === '*' ? shared : type));
    return term(form.split('?'), ...types.map(hole));
  }

  call(kind: FunctionDefinition['kind']): Term | undefined {
    const candidates = this.#functions.filter(([, definition]) => definition.kind === kind);
    if (candidates.length === 0) return undefined;
    const [name, definition] = this.random.pick(candidates);
    const args = this.#arguments(name, definition).map((argument, position) =>
      comparable(name, position, argument, this.isAnsi),
    );
    if (INFIX.test(name) && args.length === 2) return term(['(', ` ${name} `, ')'], ...args);
    if (name === 'in') return term(['(', ' IN (', ...args.slice(2).map(() => ', '), '))'], ...args);
    const callee = /^\w+$/.test(name) ? name : `\`${name}\``;
    return args.length === 0
      ? leaf(`${callee}()`)
      : term([`${callee}(`, ...args.slice(1).map(() => ', '), ')'], ...args);
  }

  /** A string literal with one character dropped, doubled or changed, which is how parsers' corners are found. */
  #misspelt(argument: string): string {
    if (!/^'[^'\\]+'$/.test(argument)) return argument;
    const { random } = this;
    const characters = [...argument];
    const position = random.between(1, characters.length - 2);
    const old = characters[position];
    characters[position] = random.pick(['', old + old, old.toUpperCase(), `${old} `, random.pick([...'019-.,:/*[]a'])]);
    return characters.join('');
  }

  #arguments(name: string, definition: FunctionDefinition): Term[] {
    const { random } = this;
    const documented = this.#documented.get(definition) ?? documentedCalls(definition);
    this.#documented.set(definition, documented);
    const example = documented.length > 0 ? random.pick(documented) : undefined;
    // A chain of AND or OR is one call in Skep, but neither takes more than two arguments in Spark.
    const [least, most] = /^(and|or|in)$/.test(name) ? [2, name === 'in' ? 4 : 2] : arityOf(definition.parameters);
    const isExplosive = EXPLOSIVE.test(name);
    const count =
      example && (isExplosive || random.chance(0.7))
        ? example.length
        : random.between(least, Math.min(most, least + 2));
    // With two faults in one call, it is arbitrary which is reported.
    const careless = random.between(0, count - 1);
    let lastType = this.anyType();
    return Array.from({ length: count }, (_, position) => {
      const [label = '', parameter] = parameterAt(definition.parameters, position) ?? [];
      const isFixed =
        parameter?.constant === 'required' ||
        parameter?.lambdaTypes ||
        /^(schema|options|field)$/.test(label) ||
        (isExplosive && (position > 0 || /space|sequence/.test(name)));
      if (example?.[position] && (isFixed || random.chance(0.35))) {
        return leaf(
          !isExplosive && position === careless && random.chance(0.8)
            ? this.#misspelt(example[position])
            : example[position],
        );
      }
      if (label === 'options') return leaf("map('locale', 'en-US')");
      if (isFixed) return leaf(String(random.between(0, 3)));
      const fitting = [...CONSTANTS.keys()].filter((type) =>
        parameter?.accepts.some((expected) => fits(type, expected)),
      );
      if ((position === careless && random.chance(0.35)) || fitting.length === 0) lastType = this.anyType();
      else if (!fitting.includes(lastType) || random.chance(0.4)) lastType = random.pick(fitting);
      const argument = this.ofType(lastType);
      // Where a constant is needed Skep takes any, on purpose, and Spark refuses calls of the functions that it rewrites.
      const mayNeedConstant = parameter?.constant ?? parameter?.constantAt?.(position);
      const mayBecomeConstant = !readsColumn(argument) || name.startsWith('schema_of');
      return mayNeedConstant && mayBecomeConstant ? this.plain(lastType) : argument;
    });
  }
}
