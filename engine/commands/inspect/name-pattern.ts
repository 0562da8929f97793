import { ifValid } from '../../base/errors/sql-error';
import { StepBudget } from '../../regex/matcher';
import { matcherFor } from '../../regex/operations';

/** Far more than a reasonable pattern needs. It keeps the total work linear in the number of names. */
const STEPS_PER_NAME = 2000;

/**
 * The test that a SHOW command's pattern stands for. `*` is any text, `|` separates choices, and case is ignored.
 * As in Spark, the rest is a regular expression, and a choice that is not a valid one matches nothing.
 */
export function namePattern(pattern: string | undefined): (name: string) => boolean {
  if (pattern === undefined) return () => true;
  const choices = pattern
    .trim()
    .split('|')
    .flatMap((choice) => ifValid(() => matcherFor(`(?iu)\\A(?:${choice.replace(/\*+/g, '.*')})\\z`)) ?? []);
  const budget = new StepBudget();
  return (name) => {
    budget.spent = Math.max(0, budget.spent - STEPS_PER_NAME);
    return choices.some((choice) => choice.findAll(name, 1, budget).length > 0);
  };
}
