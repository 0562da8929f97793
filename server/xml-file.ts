import { messageOf, StartupError } from './startup-error';
import { readTextFile } from './text-file';

/** Reads a file of the form `<root><item>…</item>…</root>`: for each item, the text of its attributes and children. */
export async function readXmlFile(file: string, root: string, item: string): Promise<Map<string, string>[]> {
  const { XMLParser, XMLValidator } = await import('fast-xml-parser');
  try {
    const text = readTextFile(file);
    const verdict = XMLValidator.validate(text);
    if (verdict !== true) throw new Error(`line ${verdict.err.line}: ${verdict.err.msg}`);
    const parser = new XMLParser({
      parseTagValue: false,
      ignoreAttributes: false,
      attributeNamePrefix: '',
      htmlEntities: true,
      isArray: (name) => name === item,
    });
    const document = parser.parse(text) as Record<string, Record<string, object[] | undefined> | undefined>;
    if (document[root] === undefined) throw new Error(`its root element is not <${root}>.`);
    return (document[root][item] ?? []).map(
      (element) => new Map(Object.entries(element).filter(([, value]) => typeof value === 'string')),
    );
  } catch (error) {
    throw new StartupError(`Cannot read ${file}: ${messageOf(error)}`);
  }
}
