import type { CommandSyntax } from '../parser/syntax/statement';
import type { Outcome } from '../result';
import type { Statement } from '../statement';

export function runCommand(_syntax: CommandSyntax, _statement: Statement): Promise<Outcome> {
  throw new Error('Not built yet');
}
