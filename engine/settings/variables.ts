import type { Statement } from '../statement';

export function substituteVariables(text: string, _statement: Statement): string {
  return text;
}
