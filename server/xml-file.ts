import type { Element } from '@xmldom/xmldom';
import { messageOf, StartupError } from './startup-error';
import { readTextFile } from './text-file';

/** Reads a file of the form `<root><item>…</item>…</root>`: for each item, the text of its attributes and children. */
export async function readXmlFile(file: string, root: string, item: string): Promise<Map<string, string>[]> {
  try {
    const top = await parseXml(readTextFile(file));
    if (top?.tagName !== root) throw new Error(`its root element is not <${root}>.`);
    return [...top.children].filter(({ tagName }) => tagName === item).map(fieldsOf);
  } catch (error) {
    throw new StartupError(`Cannot read ${file}: ${messageOf(error)}`);
  }
}

function fieldsOf({ attributes, children }: Element): Map<string, string> {
  const fields = new Map<string, string>();
  for (const { name, value } of attributes) fields.set(name, value.trim());
  for (const child of children) fields.set(child.tagName, textOf(child));
  return fields;
}

/** Blanks around a value are layout, unless it is written as a CDATA section. */
function textOf(element: Element): string {
  const text = element.textContent?.trim() ?? '';
  const section = [...element.childNodes].find((node) => node.nodeType === node.CDATA_SECTION_NODE)?.nodeValue;
  return section?.trim() === text ? section : text;
}

/** The root element. The parser would mend some faults by guessing, so even its warnings are errors here. */
async function parseXml(text: string): Promise<Element | null> {
  const { DOMParser } = await import('@xmldom/xmldom');
  let problem: string | undefined;
  const parser = new DOMParser({
    // By default it also takes some other characters for the end of a line, as XML 1.1 does.
    normalizeLineEndings: (source) => source.replace(/\r\n?/g, '\n'),
    onError(_level, message, { locator }: { locator: { lineNumber: number } }) {
      // A comment in another character set does no harm.
      if (!message.includes('replacement character'))
        throw new Error((problem ??= `line ${locator.lineNumber}: ${message}`));
    },
  });
  try {
    return parser.parseFromString(text, 'text/xml').documentElement;
  } catch (error) {
    throw new Error(problem ?? messageOf(error));
  }
}
