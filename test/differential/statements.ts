import type { Random } from './random';
import type { Term, Terms } from './terms';
import { leaf, term, textOf } from './terms';

export interface Probe {
  readonly query: Term;
  /** The expression that the query computes for each row, if that is all it does. */
  readonly expression?: Term;
}

export const perRow = (expression: Term): Term => term(['SELECT id, ', ' FROM edges'], expression);

const FRAMES = [
  '',
  'ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING',
  'ROWS BETWEEN 2 FOLLOWING AND UNBOUNDED FOLLOWING',
  'RANGE BETWEEN 3 PRECEDING AND 1 PRECEDING',
];
const JOINS = ['JOIN', 'LEFT JOIN', 'RIGHT JOIN', 'FULL JOIN'];
const SET_OPERATORS = ['UNION', 'UNION ALL', 'INTERSECT', 'INTERSECT ALL', 'EXCEPT', 'EXCEPT ALL'];

/** A statement over the view `edges`, whose rows are the same bag in any correct engine. */
export function nextProbe(random: Random, terms: Terms): Probe {
  if (random.chance(0.75)) {
    const expression = (random.chance(0.9) && terms.call('scalar')) || terms.cast();
    return { query: perRow(expression), expression };
  }
  const type = terms.anyType();
  const value = (): Term => terms.ofType(random.chance(0.8) ? type : terms.anyType());
  const aggregate = (): Term => terms.call('aggregate') ?? leaf('count(*)');
  const side = (): Term => term(['(SELECT id, ', ' AS k FROM edges WHERE ', ')'], value(), terms.ofType('boolean'));
  const order = random.pick(['', 'DESC', 'NULLS LAST', 'DESC NULLS FIRST']);
  const not = random.pick(['', 'NOT ']);
  const shapes: (() => Term)[] = [
    () => term(['SELECT ', ' AS a FROM edges WHERE ', ''], aggregate(), terms.ofType('boolean')),
    () =>
      term(['SELECT id % 5, ', ` AS a FROM edges GROUP BY ${random.pick(['id % 5', 'ROLLUP(id % 5)'])}`], aggregate()),
    () => term(['SELECT min(id), count(*) FROM edges GROUP BY ', ''], value()),
    () =>
      term(
        ['SELECT id, ', ` OVER (PARTITION BY id % 2 ORDER BY id ${random.pick(FRAMES)}) AS w FROM edges`],
        aggregate(),
      ),
    () =>
      term(
        ['SELECT id, ', ' OVER (ORDER BY ', ` ${order}, id) AS w FROM edges`],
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
    () => term(['SELECT id, (SELECT count(*) FROM ', ' r WHERE l.id = r.id) AS n FROM ', ' l'], side(), side()),
    () => term(['SELECT k FROM ', ` ${random.pick(SET_OPERATORS)} SELECT k FROM `, ''], side(), side()),
    () => term(['SELECT id, ', ' FROM edges'], terms.call('generator') ?? value()),
  ];
  return { query: random.pick(shapes)() };
}

/** Smaller queries that might show the same difference: a part alone, or the whole with a part made plainer. */
export function* smallerThan(query: Term, terms: Terms): Iterable<Term> {
  for (const part of descendants(query)) {
    const alone = perRow(part);
    if (part.type && part.children.length > 0 && textOf(alone).length < textOf(query).length) yield alone;
  }
  yield* simplified(query, terms);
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
