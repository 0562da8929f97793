export const quoteIdentifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** The E form means the same whatever `standard_conforming_strings` is. */
export function quoteLiteral(text: string): string {
  return `${text.includes('\\') ? 'E' : ''}'${text.replace(/['\\]/g, '$&$&')}'`;
}
