/**
 * The test that a SHOW command's pattern stands for. `*` is any text, `|` separates choices, and case is ignored.
 * As in Spark, the rest is a regular expression, and a choice that is not a valid one matches nothing.
 */
export function namePattern(pattern: string | undefined): (name: string) => boolean {
  if (pattern === undefined) return () => true;
  const choices = pattern
    .trim()
    .split('|')
    .flatMap((choice) => {
      try {
        return [new RegExp(`^(?:${choice.replace(/\*+/g, '.*')})$`, 'i')];
      } catch {
        return [];
      }
    });
  return (name) => choices.some((choice) => choice.test(name));
}
