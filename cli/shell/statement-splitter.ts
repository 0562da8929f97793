const OPENING = /--|\/\*|(?<!\w)[rR]['"]|['"`]|\\;|;|\S/g;
const COMMENT_MARK = /\/\*|\*\//g;

/** Cuts lines of SQL into statements, at the semicolons that are in no quotes and no comment. */
export class StatementSplitter {
  #text = '';
  #hasCode = false;
  #quote?: { readonly mark: string; readonly escapes: boolean };
  #commentDepth = 0;

  /** The statement that has not ended yet. */
  get pending(): string {
    return this.#text;
  }

  /** Whether the next line would begin a statement. */
  get isIdle(): boolean {
    return !this.#hasCode && this.#commentDepth === 0;
  }

  /** The statements that this line ends. One that holds nothing but comments is left out. */
  push(line: string): string[] {
    const statements: string[] = [];
    for (let at = 0; at < line.length;) {
      if (this.#quote || this.#commentDepth > 0) {
        const end = this.#quote ? this.#skipQuoted(line, at) : this.#skipComment(line, at);
        this.#text += line.slice(at, end);
        at = end;
        continue;
      }
      OPENING.lastIndex = at;
      const { 0: token = '', index = line.length } = OPENING.exec(line) ?? {};
      const end = token === '--' ? line.length : index + token.length;
      // As in Hive's shells, a backslash keeps a semicolon in the statement.
      this.#text += token === ';' || token === '\\;' ? line.slice(at, index) : line.slice(at, end);
      at = end;
      if (token === ';') statements.push(...this.end());
      else if (token === '/*') this.#commentDepth = 1;
      else if (token !== '--' && token !== '') this.#noteCode(token);
    }
    this.#text = this.isIdle ? '' : `${this.#text}\n`;
    return statements;
  }

  /** Ends the pending statement, if there is one. An open comment counts, so that it is reported. */
  end(): string[] {
    const statements = this.isIdle ? [] : [this.#text.trim()];
    [this.#text, this.#hasCode, this.#quote, this.#commentDepth] = ['', false, undefined, 0];
    return statements;
  }

  #noteCode(token: string): void {
    this.#hasCode = true;
    if (token === '\\;') this.#text += ';';
    else if (/['"`]$/.test(token)) this.#quote = { mark: token.slice(-1), escapes: token === "'" || token === '"' };
  }

  #skipQuoted(line: string, from: number): number {
    for (let at = from; at < line.length; at++) {
      if (line[at] === '\\' && this.#quote?.escapes) at++;
      else if (line[at] === this.#quote?.mark) {
        this.#quote = undefined;
        return at + 1;
      }
    }
    return line.length;
  }

  /** Comments nest, as they do in Spark's grammar. */
  #skipComment(line: string, from: number): number {
    COMMENT_MARK.lastIndex = from;
    const mark = COMMENT_MARK.exec(line);
    if (!mark) return line.length;
    this.#commentDepth += mark[0] === '/*' ? 1 : -1;
    return mark.index + 2;
  }
}

const QUOTED_OR_BREAK = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`|\/\*.*?\*\/|\s*--[^\n]*\s*|\s*\n\s*/gs;

/** The same statement on one line, without its line comments. */
export function onOneLine(statement: string): string {
  return statement
    .replace(QUOTED_OR_BREAK, (part) => (/^['"`/]/.test(part) ? part.replaceAll('\n', '\\n') : ' '))
    .trim();
}
