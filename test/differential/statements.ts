import type { Row } from './edge-values';
import { isExcluded } from './exclusions';
import type { Random } from './random';
import type { Term, Terms } from './terms';
import { leaf, term, textOf } from './terms';

const PER_ROW = ['SELECT id, ', ' FROM edges'];
const ONCE = ['SELECT id, ', ' FROM one_row'];

/** A query whose one hole is its last column. It shows that column's full type too, and can share a round trip. */
const selecting = (parts: readonly string[], item: Term): Query => ({ parts, children: [item], selectsItem: true });

export interface Query extends Term {
  readonly selectsItem?: boolean;
  readonly isComposed?: boolean;
}

export const isPerRow = ({ parts }: Query): boolean => parts === PER_ROW;

/** The text of one query, or of several that differ only in the item that they select. */
export function statementOf(...queries: Query[]): string {
  const [{ parts, selectsItem }] = queries;
  if (!selectsItem) return textOf(queries[0]);
  const items = queries.map(({ children }) => textOf(children[0])).map((item) => `${item}, typeof(${item}) AS type`);
  return parts.join(items.join(', '));
}

/** The same expression with one row's values for its columns, so that no other row can make it fail. */
export function onConstants({ children }: Query, row: Row): Query {
  const substitute = (part: Term): Term => {
    const value = row.get(part.parts[0]);
    return value ? leaf(value, part.type) : { ...part, children: part.children.map(substitute) };
  };
  return selecting(ONCE, substitute(children[0]));
}

export function onOneRow({ children }: Query, id: number): Query {
  return selecting([PER_ROW[0], `${PER_ROW[1]} WHERE id = ${id}`], children[0]);
}

export const readsEdges = (query: Query): boolean => textOf(query).includes(' FROM edges');

/** Any query as it would be if the view had just one row. */
export function withOnlyRow<Part extends Term>(whole: Part, id: number): Part {
  return {
    ...whole,
    parts: whole.parts.map((part) => part.replaceAll(' FROM edges', ` FROM (SELECT * FROM edges WHERE id = ${id})`)),
    children: whole.children.map((child) => withOnlyRow(child, id)),
  };
}

const FRAMES = [
  '',
  'ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING',
  'ROWS BETWEEN 2 FOLLOWING AND UNBOUNDED FOLLOWING',
  'RANGE BETWEEN 3 PRECEDING AND 1 PRECEDING',
];
const JOINS = ['JOIN', 'LEFT JOIN', 'RIGHT JOIN', 'FULL JOIN'];
const SET_OPERATORS = ['UNION', 'UNION ALL', 'INTERSECT', 'INTERSECT ALL', 'EXCEPT', 'EXCEPT ALL'];

/** A statement over the view `edges`, whose rows are the same bag in any correct engine. */
export function nextQuery(random: Random, terms: Terms): Query {
  const query = anyQuery(random, terms);
  return isExcluded(query) ? nextQuery(random, terms) : query;
}

function anyQuery(random: Random, terms: Terms): Query {
  if (random.chance(0.12)) return selecting(PER_ROW, terms.comparison());
  // Which of a filter's tests are computed at all is up to the optimizer, so in ANSI mode none may overflow.
  if (random.chance(0.05))
    return term(
      ['SELECT id, string_0 FROM edges WHERE ', ''],
      terms.comparison(random.pick([1, 2, 2, 3]), !terms.isAnsi),
    );
  if (random.chance(0.85)) return selecting(PER_ROW, (random.chance(0.8) && terms.call('scalar')) || terms.operation());
  const type = terms.anyType();
  const value = (): Term => terms.ofType(random.chance(0.8) ? type : terms.anyType());
  const aggregate = (): Term => terms.call('aggregate') ?? leaf('count(*)');
  const side = (): Term => term(['(SELECT id, ', ' AS k FROM edges WHERE ', ')'], value(), terms.ofType('boolean'));
  const order = random.pick(['', 'DESC', 'NULLS LAST', 'DESC NULLS FIRST']);
  const not = random.pick(['', 'NOT ']);
  const over = (item: Term): Query => selecting([...PER_ROW], item);
  // In ANSI mode Spark's optimizer fails on a bad constant even if there is no row.
  const filters = [...(terms.isAnsi ? [] : ['id < 0']), 'id < 2', 'true'];
  const items: (() => Query)[] = [
    () => selecting(['SELECT 0, ', ` FROM edges WHERE ${random.pick(filters)}`], aggregate()),
    () =>
      selecting(['SELECT id % 5, ', ` FROM edges GROUP BY ${random.pick(['id % 5', 'ROLLUP(id % 5)'])}`], aggregate()),
    () => over(term(['', ` OVER (PARTITION BY id % 2 ORDER BY id ${random.pick(FRAMES)})`], aggregate())),
  ];
  if (random.chance(0.7)) return random.pick(items)();
  const shapes: (() => Query)[] = [
    () => term(['SELECT min(id), count(*) FROM edges GROUP BY ', ''], value()),
    () =>
      term(
        ['SELECT id, ', ' OVER (ORDER BY ', ` ${order}, id) FROM edges`],
        terms.call('window') ?? leaf('rank()'),
        value(),
      ),
    () => term(['SELECT id FROM edges ORDER BY ', ` ${order}, id LIMIT 7`], value()),
    () =>
      term(
        ['SELECT l.id, r.id FROM ', ` l ${random.pick(JOINS)} `, ` r ON l.k ${random.pick(['=', '<=>', '<'])} r.k`],
        side(),
        side(),
      ),
    () => term(['SELECT id FROM ', ` l WHERE k ${not}IN (SELECT k FROM `, ' r)'], side(), side()),
    () =>
      term(
        ['SELECT id FROM ', ` l WHERE ${not}EXISTS (SELECT 1 FROM `, ' r WHERE l.k = r.k AND l.id <> r.id)'],
        side(),
        side(),
      ),
    // Spark counts NULL, not 0, in a subquery that it can prove empty, so this one always has a row.
    () =>
      term(
        [
          'SELECT id, (SELECT count(*) FROM (SELECT id FROM edges WHERE id = 3 OR ',
          ') r WHERE l.id = r.id) AS n FROM ',
          ' l',
        ],
        terms.ofType('boolean'),
        side(),
      ),
    () => term(['SELECT k FROM ', ` ${random.pick(SET_OPERATORS)} SELECT k FROM `, ''], side(), side()),
    () => term(['SELECT id, ', ' FROM edges'], terms.call('generator') ?? value()),
  ];
  return random.pick(shapes)();
}

/** Smaller queries that might show the same difference: a part alone, or the whole with a part made plainer. */
export function* smallerThan(query: Query, terms: Terms): Iterable<Query> {
  for (const part of descendants(query)) {
    const alone = selecting(query.parts === ONCE ? ONCE : PER_ROW, part);
    if (part.type && part.children.length > 0 && textOf(alone).length < textOf(query).length) yield alone;
  }
  if (query.parts !== ONCE) yield* simplified(query, terms);
}

const descendants = ({ children }: Term): Term[] => children.flatMap((child) => [child, ...descendants(child)]);

function* simplified(whole: Term, terms: Terms): Iterable<Term> {
  for (const [index, child] of whole.children.entries()) {
    const replacements = child.type && child.children.length > 0 ? [terms.column(child.type)] : [];
    for (const replacement of [...replacements, ...simplified(child, terms)]) {
      yield { ...whole, children: whole.children.with(index, replacement) };
    }
  }
}
