export const GENERATED = '<!-- Written by `npm run docs`. Edit the definitions, not this page. -->';

/** Keeps text such as `ARRAY<INT>` from being taken for HTML, outside of code spans. */
export const prose = (text) => text.replace(/`[^`]*`|</g, (found) => (found === '<' ? '&lt;' : found));

export function table(headers, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(headers), `|${'---|'.repeat(headers.length)}`, ...rows.map(line)].join('\n');
}

export const page = (blocks) => `${blocks.join('\n\n')}\n`;
