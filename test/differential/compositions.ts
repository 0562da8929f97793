import type { Random } from './random';
import type { Term } from './terms';
import { textOf } from './terms';

/** Few values, with NULLs and repeats, so that joins match and groups fill. Every relation has these four columns. */
export const SMALL_ROWS = `SELECT * FROM VALUES
  (1, 1, 'a', array(named_struct('n', 1, 't', 'a'), named_struct('n', 2, 't', 'b'))),
  (1, 1, 'a', array(named_struct('n', 1, 't', 'a'), named_struct('n', 2, 't', 'b'))),
  (1, NULL, 'b', array()),
  (2, 0, NULL, array(named_struct('n', NULL, 't', 'c'), NULL, named_struct('n', 0, 't', NULL))),
  (3, 2, '', NULL),
  (NULL, 3, 'a', array(NULL)),
  (NULL, NULL, NULL, NULL),
  (0, 5, '2', array(named_struct('n', 3, 't', '1')))
  AS t(k, v, s, a)`;

type Sort = 'relation' | 'number' | 'text' | 'truth' | 'element' | 'list' | 'mapping';

/** What an expression may read: tables by their aliases, and the variables of lambdas, which are elements. */
interface Scope {
  readonly tables: readonly string[];
  readonly variables: readonly string[];
  /** The tables that a subquery here may read. Spark takes none in most places. */
  readonly forSubquery?: readonly string[];
}

const NO_ELEMENT = 'CAST(NULL AS struct<n:int,t:string>)';

const PLAINEST: Record<Sort, string> = {
  relation: 'small',
  number: '1',
  text: "'a'",
  truth: 'true',
  element: "named_struct('n', 1, 't', 'a')",
  list: "array(named_struct('n', 1, 't', 'a'))",
  mapping: "map(1, named_struct('n', 1, 't', 'a'))",
};

/**
 * The grammar. `<sort>` is a hole, and `{a|b}` a choice. `$x` and `$y` are new names. A hole may name what it can read
 * besides: `<truth $x>` a table, `<truth ->$x>` a lambda's variable. With `!` it reads nothing else, and with `?` it may
 * hold a subquery. The rows of each form do not depend on the order of its input's.
 */
const FORMS: Record<Sort, readonly string[]> = {
  number: [
    '(<number> {+|-|*} <number>)',
    '(<number> % <number>)',
    '{coalesce|nullif|greatest|least}(<number>, <number>)',
    'IF(<truth>, <number>, <number>)',
    'CASE WHEN <truth> THEN <number> END',
    'CAST(<truth> AS int)',
    'length(<text>)',
    'size({<list>|<mapping>})',
    '(hash(<number>, {<text>|<list>}) % 3)',
    'CAST(round(<number> * 1.5 / (<number> + 0.25), 1) AS int)',
    "day(add_months(date_add(DATE '2024-01-30', <number>), <number>))",
    'CAST(array_position(<list>, <element>) AS int)',
    '<element>.n',
    'array_max(<list>.n)',
    'aggregate(<list>, <number>, ($y, $x) -> $y + <number ->$x>)',
  ],
  text: [
    'concat(<text>, <text>)',
    "concat_ws('-', <text>, <list>.t)",
    'coalesce(<text>, <text>)',
    'CAST({<number>|<element>|<list>|<mapping>} AS string)',
    'to_json({<element>|<list>|<mapping>})',
    '{initcap|reverse|soundex}(<text>)',
    "regexp_replace(<text>, '(?<!b)a', <text>)",
    "format_string('%s:%3d', <text>, <number>)",
    "get_json_object(to_json(<list>), '$[*].t')",
    '<element>.t',
  ],
  truth: [
    '(<number> {=|=|<|>=|!=|<=>} <number>)',
    '(<number> {=|<=>} <number>)',
    '(<text> {=|>|<=>} <text>)',
    '(<element> {=|>|<=>} <element>)',
    '(<list> {=|>|<=>} <list>)',
    '({<number>|<text>|<truth>|<element>|<list>} IS {NOT |}NULL)',
    '(<number> {NOT |}IN (<number>, <number>))',
    '(<truth> {AND|OR} <truth>)',
    '(<truth> AND <truth>)',
    '(NOT <truth>)',
    '{exists|forall}(<list>, $x -> <truth ->$x>)',
    'array_contains(<list>, <element>)',
    'arrays_overlap(<list>, <list>)',
    'map_contains_key(<mapping>, <number>)',
    '(<element> IN (<element>, <element>))',
  ],
  element: [
    "named_struct('n', <number>, 't', <text>)",
    '<list>[<number>]',
    'try_element_at(<list>, {1|-1|2})',
    '{array_min|array_max}(<list>)',
    '{coalesce|nullif|greatest}(<element>, <element>)',
    'IF(<truth>, <element>, NULL)',
    '<mapping>[<number>]',
    "from_json(to_json(<element>), 'n int, t string')",
  ],
  list: [
    'array(<element>, <element>)',
    'filter(<list>, $x -> <truth ->$x>)',
    'transform(<list>, $x -> <element ->$x>)',
    'zip_with(<list>, <list>, ($x, $y) -> <element ->$x ->$y>)',
    "transform(arrays_zip(concat(<list>), concat(<list>)), $x -> named_struct('n', $x.`0`.n, 't', $x.`1`.t))",
    '{concat|array_union|array_except|array_intersect|coalesce}(<list>, <list>)',
    '{reverse|sort_array|array_sort|array_distinct|array_compact}(<list>)',
    '{array_append|array_remove}(<list>, <element>)',
    'array_insert(<list>, {1|4|-1|-5}, <element>)',
    'slice(<list>, {1|2|-1}, 2)',
    'array_repeat(<element>, {0|2})',
    'flatten(array(<list>, <list>))',
    'map_values(<mapping>)',
    'map_entries(<mapping>).value',
    'array_sort(<list>, ($x, $y) -> nvl($y.n, 0) - nvl($x.n, 0))',
  ],
  mapping: [
    'map(0, <element>, 1, <element>)',
    'map_from_entries(transform(<list>, ($x, $y) -> struct($y, $x)))',
    'map_zip_with(<mapping>, <mapping>, ($z, $x, $y) -> <element ->$x ->$y>)',
    'transform_values(<mapping>, ($y, $x) -> <element ->$x>)',
    'map_filter(<mapping>, ($y, $x) -> <truth ->$x>)',
    'IF(<truth>, <mapping>, NULL)',
  ],
  relation: [
    '(SELECT {|DISTINCT }<row !$x?> FROM <relation> $x{| WHERE <truth !$x?>})',
    '(SELECT * FROM <relation> $x WHERE <truth !$x?>)',
    '(SELECT <row !$x $y> FROM <relation> $x {|LEFT |RIGHT |FULL }JOIN <relation> $y ON <match>{| WHERE <truth !$x $y?>})',
    '(SELECT k, $x.v, $y.s, $y.a FROM <relation> $x {|LEFT |RIGHT |FULL }JOIN <relation> $y USING (k))',
    '(SELECT * FROM <relation> $x LEFT {SEMI|ANTI} JOIN <relation> $y ON <match>)',
    '(SELECT <row !$x $y> FROM <relation> $x {|LEFT }JOIN LATERAL (SELECT <row !$x $z> FROM <relation> $z WHERE <link>) $y{| ON <truth !$x $y>})',
    '(SELECT $x.k, $y.v, $x.s, $x.a FROM <relation> $x, LATERAL (SELECT <total> AS v FROM <relation> $z WHERE <link>) $y)',
    '(SELECT $x.k, <total> AS v, min($z.s) AS s, max($z.a) AS a FROM <relation> $x JOIN small $z ON <link> GROUP BY $x.k)',
    '(SELECT $z.k, <total> AS v, $z.s, sort_array(collect_list(<element !$z>)) AS a FROM <relation> $z GROUP BY {$z.k, $z.s|CUBE($z.k, $z.s)|$z.k, ROLLUP($z.s)}{| HAVING <total> > 1})',
    '(SELECT <total> AS k, <total> AS v, max(<text !$z>) AS s, min(<list !$z>) AS a FROM <relation> $z)',
    '(SELECT k, CAST({count|sum|min|max}(<number !$x>) OVER (PARTITION BY <number !$x> ORDER BY v{| DESC| NULLS LAST}{| RANGE 1 PRECEDING| RANGE BETWEEN 1 FOLLOWING AND 3 FOLLOWING}) AS int) AS v, s, a FROM <relation> $x)',
    '(SELECT k, {row_number()|rank()|ntile(3)|lag(v)|lead(v, 2, k)|last(v, true)} OVER ({|PARTITION BY s }ORDER BY k, v, s, a) AS v, s, {a|lag(a) OVER (ORDER BY k, v, s, a)} AS a FROM <relation> $x)',
    '(SELECT * FROM <relation> $x {UNION|INTERSECT|EXCEPT}{| ALL} SELECT * FROM <relation> $y)',
    '(SELECT * FROM <relation> $x ORDER BY <number !$x>{| DESC}, k, v, s, a LIMIT {1|3|5}{| OFFSET 2})',
    '(SELECT $y AS k, <number !$x ->$z> AS v, <text !$x ->$z> AS s, a FROM <relation> $x LATERAL VIEW {|OUTER }posexplode(<list !$x>) AS $y, $z)',
    '(SELECT k, n AS v, t AS s, a FROM <relation> $x LATERAL VIEW {|OUTER }inline(<list !$x>) AS n, t)',
    '(SELECT $y AS k, v, $z.t AS s, a FROM (SELECT v, a, {explode|explode_outer}(<mapping !$x>) AS ($y, $z) FROM <relation> $x))',
    '(SELECT p AS k, q AS v, s, a FROM (SELECT * FROM <relation> $x) PIVOT ({max|min}(v) FOR k IN (1 AS p, {2|0} AS q)))',
    '(SELECT k, n AS v, s, a FROM (SELECT k, v, <number !$x> AS w, a FROM <relation> $x) UNPIVOT {|INCLUDE NULLS }(n FOR s IN (v, w)))',
    '(WITH $z AS (SELECT * FROM <relation>) SELECT <row !$x $y> FROM $z $x {|LEFT |FULL }JOIN $z $y ON <match>)',
  ],
};

const FAIL_IN_ANSI_MODE = ['(<number> % <number>)', '<list>[<number>]'];

const SUBQUERIES: Partial<Record<Sort, readonly string[]>> = {
  number: ['(SELECT <total> FROM <relation> $z{| WHERE <link>| WHERE <link>})'],
  truth: [
    '({NOT |}EXISTS (SELECT {1|1|<total>} FROM <relation> $z WHERE <link>))',
    // Whether NULL is IN no rows depends, in Spark, on whether its optimizer can tell that it is NULL.
    '(coalesce(<number>, <outer>) {NOT |}IN (SELECT {<number !$z>|$z.k|<total>} FROM <relation> $z{| WHERE <link>}))',
    '((<number>, <text>) {NOT |}IN (SELECT $z.v, $z.s FROM <relation> $z))',
  ],
};

/** Pieces that several forms share. They use their form's names. */
const PHRASES: Record<string, (reads: string) => string> = {
  row: (reads) => `<number ${reads}> AS k, <number ${reads}> AS v, <text ${reads}> AS s, <list ${reads}> AS a`,
  match: () => '{<number !$x> = <number !$y>|$x.k = $y.k AND <truth !$x $y>|<truth !$x $y>}',
  link: () => '{$z.k = <outer>|$z.v {=|>|<=>} <outer>|$z.k = <outer> AND <truth !$z?>}',
  total: () =>
    'CAST({count(*)|count(*) + 1|{count|sum|min|max}({|DISTINCT }<number !$z>){|| FILTER (WHERE <truth !$z>)}} AS int)',
};

/** Makes queries that nest joins, subqueries, groups, windows and lambdas in each other, over the table `small`. */
export class Compositions {
  #names = 0;

  constructor(
    private readonly random: Random,
    /** Which rows an expression meets is up to the optimizer, so in ANSI mode none may fail. */
    private readonly isAnsi: boolean,
  ) {}

  query(): Term {
    this.#names = 0;
    return { parts: ['SELECT * FROM ', ''], children: [this.#make('relation', { tables: [], variables: [] }, 3, 0)] };
  }

  #make(sort: Sort, scope: Scope, depth: number, leafChance = 0.45): Term {
    const { random } = this;
    if (depth <= 0 || random.chance(sort === 'truth' ? 0 : leafChance))
      return { parts: [this.#leaf(sort, scope)], children: [], type: sort };
    const subqueries = scope.forSubquery && random.chance(0.35) ? SUBQUERIES[sort] : undefined;
    const names = { $x: `x${++this.#names}`, $y: `y${this.#names}`, $z: `z${this.#names}` };
    const outer = `${subqueries ? random.pick(scope.forSubquery ?? []) : '$x'}.${random.pick(['k', 'v'])}`;
    const forms = (subqueries ?? FORMS[sort]).filter((form) => !(this.isAnsi && FAIL_IN_ANSI_MODE.includes(form)));
    const pieces = this.#spellOut(random.pick(forms))
      .replaceAll('<outer>', outer)
      .replace(/\$[xyz]/g, (name) => names[name as keyof typeof names])
      .split(/<(relation|number|text|truth|element|list|mapping)((?:->|[^>])*)>/);
    const children: Term[] = [];
    for (let at = 1; at < pieces.length; at += 3) {
      const inner = pieces[at] as Sort;
      const room = inner === 'relation' ? (subqueries ? 1 : depth - 1) : sort === 'relation' ? 2 : depth - 1;
      children.push(this.#make(inner, within(scope, pieces[at + 1], subqueries !== undefined), room));
    }
    return { parts: pieces.filter((_, at) => at % 3 === 0), children, type: sort };
  }

  /** A form with its phrases written out and its choices made. */
  #spellOut(form: string): string {
    const next = form
      .replace(/<(row|match|link|total)([^>]*)>/g, (_, name: string, reads: string) => PHRASES[name](reads.trim()))
      .replace(/\{([^{}]*)\}/, (_, choices: string) => this.random.pick(choices.split('|')));
    return next === form ? form : this.#spellOut(next);
  }

  #leaf(sort: Sort, { tables, variables }: Scope): string {
    const { random } = this;
    if (sort === 'relation') return PLAINEST.relation;
    const table = random.pick(tables);
    const element = variables.length > 0 && random.chance(0.7) ? random.pick(variables) : undefined;
    const isConstant = random.chance(0.12);
    switch (sort) {
      case 'number':
        if (isConstant) return random.pick(['0', '1', '2', 'CAST(NULL AS int)']);
        return element ? `${element}.n` : `${table}.${random.pick(['k', 'v'])}`;
      case 'text':
        return isConstant ? PLAINEST.text : element ? `${element}.t` : `${table}.s`;
      case 'truth':
        return `(${element ? `${element}.n` : `${table}.v`} > 0)`;
      case 'element':
        return isConstant ? random.pick([PLAINEST.element, NO_ELEMENT]) : (element ?? `get(${table}.a, 0)`);
      case 'list':
        return isConstant ? PLAINEST.list : `${table}.a`;
      case 'mapping':
        return isConstant ? PLAINEST.mapping : `map(1, ${element ?? `get(${table}.a, 0)`})`;
    }
  }
}

/** The scope of a hole, from what it says that it reads. */
function within(scope: Scope, reads: string, isInSubquery: boolean): Scope {
  const variables = [...reads.matchAll(/->(\w+)/g)].map(([, name]) => name);
  const tables: string[] = reads.replace(/->\w+/g, '').match(/\w+/g) ?? [];
  if (reads.includes('!')) return { tables, variables, forSubquery: reads.includes('?') ? tables : undefined };
  const forSubquery = variables.length > 0 || isInSubquery ? undefined : scope.forSubquery;
  return { tables: scope.tables, variables: [...scope.variables, ...variables], forSubquery };
}

/** The same query with one part made plainer, or replaced by a part of its own. */
export function* smallerCompositions(whole: Term): Iterable<Term> {
  for (const [index, child] of whole.children.entries()) {
    const plainest: Term = { parts: [PLAINEST[child.type as Sort]], children: [], type: child.type };
    const parts = child.children.filter(({ type }) => type === child.type);
    const isPlain = child.children.length === 0 || textOf(child) === textOf(plainest);
    for (const replacement of [...(isPlain ? [] : [plainest]), ...parts, ...smallerCompositions(child)])
      yield { ...whole, children: whole.children.with(index, replacement) };
  }
}
