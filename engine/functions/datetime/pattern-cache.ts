/** Compiles a pattern when a row first needs it, and again only when it changes from one row to the next. */
export function rememberingLast<Compiled>(compile: (pattern: string) => Compiled): (pattern: string) => Compiled {
  let last: { pattern: string; compiled: Compiled } | undefined;
  return (pattern) => {
    if (last?.pattern !== pattern) last = { pattern, compiled: compile(pattern) };
    return last.compiled;
  };
}
