import { createRequire } from 'node:module';
import type * as Xmldom from '@xmldom/xmldom';
import { SqlError } from '../../base/errors/sql-error';
import { reserveForNodes } from '../../base/heap-budget';
import { excerpt } from '../../formats/text-files/warnings';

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

/** A function from the text of a document to what `read` makes of the path's result there. */
export function compileXPath<T>(path: string, read: (value: XPathValue) => T): (xml: string) => T {
  const guarded = <Result>(step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      throw new SqlError('INVALID_XPATH', { path: excerpt(path), cause: excerpt((error as Error).message) });
    }
  };
  reserveForNodes(path.length);
  const compiled = guarded(() => libraries().xpath.parse(withTightCalls(path)));
  return (xml) => {
    const node = parseXml(xml);
    return guarded(() => read(compiled.evaluate({ node, namespaces: () => ANY_NAMESPACE })));
  };
}

/** Java's XPath allows blanks before a call's parenthesis and inside `//`, and the library does not. */
const withTightCalls = (path: string): string =>
  path.replace(/'[^']*'|"[^"]*"|(?<=[a-z])\s+(?=\()|(?<=\/)\s+(?=\/)/g, (match) => (match.trim() === '' ? '' : match));

/** A prefix in the name of an element or attribute, but for the two that XML itself declares. */
const PREFIX = /[<\s](?!xml:|xmlns:)([^\s<>:="']+):/g;
const LITERAL_SECTION_OR_STRAY_AMPERSAND =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:]]>|$)|<\?[^]*?(?:\?>|$)|&(?!#?\w+;)/g;

/** Each tag or attribute makes about one node. */
function mostNodesOf(xml: string): number {
  let count = 0;
  for (const mark of '<=') for (let at = xml.indexOf(mark); at >= 0; at = xml.indexOf(mark, at + 1)) count++;
  return count;
}

/** The parser fetches nothing, and knows only XML's five entities: a reference to any other is an error. */
function parseXml(xml: string): Xmldom.Document {
  const invalid = (cause: string): SqlError =>
    new SqlError('INVALID_XML', { document: excerpt(xml), cause: excerpt(cause) });
  reserveForNodes(mostNodesOf(xml));
  if (xml.match(LITERAL_SECTION_OR_STRAY_AMPERSAND)?.includes('&')) throw invalid('an & starts no reference');
  let problem: string | undefined;
  const parser = new (libraries().dom.DOMParser)({
    locator: false,
    normalizeLineEndings: (text) => text.replace(/\r\n?/g, '\n'),
    // Spark's parser does not ask that a prefix be declared.
    xmlns: Object.fromEntries(Array.from(xml.matchAll(PREFIX), ([, prefix]) => [prefix, ANY_NAMESPACE])),
    onError(_level, message) {
      if (!message.includes('replacement character')) throw new Error((problem ??= message));
    },
  });
  let document: Xmldom.Document;
  try {
    document = parser.parseFromString(xml, 'text/xml');
  } catch (error) {
    throw invalid(problem ?? (error as Error).message);
  }
  if (document.doctype?.internalSubset.includes('<!ATTLIST'))
    throw invalid("a DTD's attribute lists are not supported");
  removeProlog(document);
  for (const element of [...document.getElementsByTagName('*')]) {
    removeNamespaces(element);
    joinAdjacentText(element);
  }
  return document;
}

function removeProlog(document: Xmldom.Document): void {
  for (const node of [...document.childNodes]) {
    const isDeclaration = node.nodeType === node.PROCESSING_INSTRUCTION_NODE && node.nodeName === 'xml';
    if (isDeclaration || isText(node) || node === document.doctype) document.removeChild(node);
  }
}

/** Spark's DOM has no namespaces, so a name in a path matches under any prefix. It also sorts attributes by name. */
function removeNamespaces(element: Xmldom.Element): void {
  const attributes = [...element.attributes].sort((left, right) => (left.name < right.name ? -1 : 1));
  for (const attribute of attributes) element.removeAttributeNode(attribute);
  const kept = attributes.filter(({ name }) => !/^xmlns(:|$)/.test(name));
  for (const attribute of kept) element.setAttributeNode(attribute);
  for (const node of [element, ...kept]) Object.assign(node, { namespaceURI: null });
}

function isText(node: Xmldom.Node | null): node is Xmldom.Text {
  return node !== null && (node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE);
}

const firstPieces = new WeakMap<Xmldom.Node, string>();

/** For XPath, text and the CDATA sections beside it are one node. */
function joinAdjacentText(element: Xmldom.Element): void {
  for (const node of [...element.childNodes]) {
    const previous = node.previousSibling;
    if (!isText(node) || !isText(previous)) continue;
    if (!firstPieces.has(previous)) firstPieces.set(previous, previous.data);
    previous.appendData(node.data);
    element.removeChild(node);
  }
}

/** The value of each selected node in Java's tree, where joined text is still only its first piece. */
export function nodeValues(value: XPathValue): (string | null)[] {
  return value
    .nodeset()
    .toArray()
    .map((node) => firstPieces.get(node) ?? node.nodeValue ?? null);
}
