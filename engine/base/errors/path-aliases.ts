/** The start of the name of a reader's link, which no other link of this process has. */
const MARK = /\/\d+-[\da-f]{16}-/g;

/** The links through which files are read, each with the path that users know. */
const aliases = new Map<string, { readonly link: string; readonly known: string }>();

const markOf = (link: string): string => link.slice(link.lastIndexOf('/')).match(MARK)?.[0] ?? '';

export const addAlias = (link: string, known: string): void => void aliases.set(markOf(link), { link, known });

export const removeAlias = (link: string): void => void aliases.delete(markOf(link));

/** A path or a message as users should see it, with no such link in it. */
export function withoutAliases(text: string): string {
  let shown = text;
  for (const mark of text.match(MARK) ?? []) {
    const alias = aliases.get(mark);
    if (alias) shown = shown.replaceAll(alias.link, () => alias.known);
  }
  return shown;
}
