// Rewrites the syntax that Skep interprets differently, so that it means the same to Spark.
import type { Span } from '../../base/errors/sql-error';
import type { SessionState } from '../../catalog/statement';
import type { CallSyntax } from '../../parser/syntax/expression';
import type { Expression } from '../../plan/expression';
import { childrenOf } from '../../plan/expression-tree';
import type { Plan } from '../../plan/plan';
import { outputOf } from '../../plan/plan';
import { expressionsOf, nodesOf } from '../../plan/plan-tree';
import { stringLiteral } from '../spark-sql';
import type { Binding } from './binding';
import type { EditedText } from './edited-text';
import type { References } from './references';

/** Hive's `&&` and `||`. Spark refuses the first, and would join two booleans into a string with the second. */
export function spellOperators(text: EditedText, { calls }: References, { plan }: Binding): void {
  const { tags } = text.tokens;
  tags.forEach((tag, index) => {
    if (tag === 'AND' && text.originalOf(text.spanOfToken(index)) === '&&')
      text.replace(text.spanOfToken(index), ' AND ');
  });
  if (!tags.includes('||')) return;
  const ors = expressionsIn(plan).flatMap((each) => (each.kind === 'call' && each.name === 'or' ? [each.args] : []));
  const operandSpans = new Set(ors.map(spansOf));
  for (const call of calls) {
    const joinsBooleans = call.name[0] === '||' && operandSpans.has(spansOf(call.args));
    if (call.name[0] !== 'or' && !joinsBooleans) continue;
    for (const [position, { span }] of call.args.slice(1).entries()) {
      const between = text.tokenAt(call.args[position].span.end);
      const bars = between + tags.slice(between, text.tokenAt(span.start)).indexOf('||');
      if (bars >= between) text.replace(text.spanOfToken(bars), ' OR ');
    }
    if (!joinsBooleans) continue;
    text.insert(call.span.start, '(');
    text.insert(call.span.end, ')');
  }
}

/** The current database and user are the connection's, of which Spark knows nothing. */
export function spellSessionValues(
  text: EditedText,
  { calls, names }: References,
  session: SessionState,
  binding: Binding,
): void {
  const replace = (span: Span, call: string, value: string): void => {
    text.replace(span, `nvl(${stringLiteral(value)}, ${call})`);
    binding.printed.set(`nvl(${value}, ${call})`, call);
  };
  for (const call of calls) {
    if (isCallOf(call, 'current_database', 'current_schema'))
      replace(call.span, 'current_database()', session.currentDatabase);
    if (isCallOf(call, 'current_user', 'user')) replace(call.span, 'current_user()', session.user);
  }
  for (const name of names) {
    if (
      name.kind === 'name' &&
      name.parts.length === 1 &&
      meansUser(name.parts[0].toLowerCase(), name.span, binding.plan)
    )
      replace(name.span, 'current_user()', session.user);
  }
}

const isCallOf = ({ name, args }: CallSyntax, ...functions: string[]): boolean =>
  args.length === 0 && functions.includes(name.join('.').toLowerCase());

/** Without parentheses the word is a column wherever there is one, and `user` often is. */
function meansUser(word: string, span: Span, plan: Plan | undefined): boolean {
  if (word !== 'user' && word !== 'current_user') return false;
  if (!plan) return word === 'current_user';
  const isColumn = nodesOf(plan).some((node) => outputOf(node).some(({ name }) => name.toLowerCase() === word));
  return (
    !isColumn || expressionsIn(plan).some((each) => each.text === 'current_user()' && each.span?.start === span.start)
  );
}

const spansOf = (nodes: readonly { readonly span?: Span }[]): string =>
  nodes.map(({ span }) => `${span?.start}-${span?.end}`).join();

function expressionsIn(plan: Plan | undefined): Expression[] {
  const all = plan ? nodesOf(plan).flatMap(expressionsOf) : [];
  for (const expression of all) for (const child of childrenOf(expression)) all.push(child);
  return all;
}
