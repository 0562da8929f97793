import { createRequire } from 'node:module';
import type * as Xmldom from '@xmldom/xmldom';
import { SqlError } from '../../errors/sql-error';
import { excerpt } from '../../sources/text-files/warnings';

/** The result of an XPath, which converts to each of the language's types. */
export interface XPathValue {
  stringValue(): string;
  numberValue(): number;
  booleanValue(): boolean;
  nodeset(): { toArray(): Xmldom.Node[] };
}

/** The package's own declarations would bring in the browser's globals. */
interface XPathLibrary {
  parse(path: string): { evaluate(context: { node: Xmldom.Node; namespaces: (prefix: string) => string }): XPathValue };
}

let loaded: { dom: typeof Xmldom; xpath: XPathLibrary } | undefined;

function libraries(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const load = createRequire(__filename);
  return (loaded = { dom: load('@xmldom/xmldom') as typeof Xmldom, xpath: load('xpath') as XPathLibrary });
}

const ANY_NAMESPACE = 'urn:any';
const causeOf = (error: unknown): string => excerpt((error as Error).message);

/** A function from the text of a document to what `read` makes of the path's result there. */
export function compileXPath<T>(path: string, read: (value: XPathValue) => T): (xml: string) => T {
  const guarded = <Result>(step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      throw new SqlError('INVALID_XPATH', { path: excerpt(path), cause: causeOf(error) });
    }
  };
  const compiled = guarded(() => libraries().xpath.parse(path));
  return (xml) => {
    const node = parseXml(xml);
    return guarded(() => read(compiled.evaluate({ node, namespaces: () => ANY_NAMESPACE })));
  };
}

/** The parser fetches nothing, and knows only XML's five entities: a reference to any other is an error. */
function parseXml(xml: string): Xmldom.Document {
  let cause: string | undefined;
  const parser = new (libraries().dom.DOMParser)({
    locator: false,
    normalizeLineEndings: (text) => text.replace(/\r\n?/g, '\n'),
    // Spark's parser does not ask that a prefix be declared.
    xmlns: Object.fromEntries(
      Array.from(xml.matchAll(/[<\s]([^\s<>:="']+):/g), ([, prefix]) => [prefix, ANY_NAMESPACE]),
    ),
    onError(_level, message) {
      if (!message.includes('replacement character')) throw new Error((cause ??= message));
    },
  });
  try {
    return asSparkSeesIt(parser.parseFromString(xml, 'text/xml'));
  } catch (error) {
    throw new SqlError('INVALID_XML', { document: excerpt(xml), cause: cause ? excerpt(cause) : causeOf(error) });
  }
}

/** Java's tree has no namespaces, has attributes in the order of their names, and keeps no XML declaration. */
function asSparkSeesIt(document: Xmldom.Document): Xmldom.Document {
  for (const node of [...document.childNodes]) {
    const isDeclaration = node.nodeType === node.PROCESSING_INSTRUCTION_NODE && node.nodeName === 'xml';
    if (isDeclaration || node.nodeType === node.TEXT_NODE || node === document.doctype) document.removeChild(node);
  }
  for (const element of [...document.getElementsByTagName('*')]) {
    const attributes = [...element.attributes].sort((left, right) => (left.name < right.name ? -1 : 1));
    for (const attribute of attributes) element.removeAttributeNode(attribute);
    const kept = attributes.filter(({ name }) => !/^xmlns(:|$)/.test(name));
    for (const attribute of kept) element.setAttributeNode(attribute);
    for (const node of [element, ...kept]) Object.assign(node, { namespaceURI: null });
  }
  return document;
}
