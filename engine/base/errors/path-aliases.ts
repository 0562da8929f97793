/** Matches the prefix that makes the name of a reader's link unique in this process. */
const MARK = /\/\d+-[\da-f]{16}-/g;

/** Files are read through temporary links. This maps each link to the path that users know. */
const aliases = new Map<string, { readonly link: string; readonly known: string }>();

const markOf = (link: string): string => link.slice(link.lastIndexOf('/')).match(MARK)?.[0] ?? '';

export const addAlias = (link: string, known: string): void => void aliases.set(markOf(link), { link, known });

export const removeAlias = (link: string): void => void aliases.delete(markOf(link));

/** Replaces each temporary link in a path or a message with the path that users know. */
export function withoutAliases(text: string): string {
  let shown = text;
  for (const mark of text.match(MARK) ?? []) {
    const alias = aliases.get(mark);
    if (alias) shown = shown.replaceAll(alias.link, () => alias.known);
  }
  return shown;
}
