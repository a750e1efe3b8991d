import { XmlElement, XmlError, parseXml } from '@rgrove/parse-xml';
import { InputError } from '../errors';
import { decodeText, readableText } from '../formats/encoding';
import { OWNER } from '../items';
import { MAX_PARAMETERS, SCHEMA_TYPES, operation, webService } from '../items/web-service';
import { MAX_NESTING } from '../limits';
import { randomId, type Item } from '../model/records';
import type { Row } from '../model/values';
import { quoted } from '../text';
import { NAMESPACES } from './wsdl-writer';

const MAX_WSDL_SIZE = 10_000_000;
const SOAP_12 = 'http://schemas.xmlsoap.org/wsdl/soap12/';

const localPart = (name = ''): string => name.slice(name.indexOf(':') + 1);

function namespaceOf(element: XmlElement, name = element.name): string | undefined {
  const key = name.includes(':') ? `xmlns:${name.split(':')[0]}` : 'xmlns';
  return (
    element.attributes[key] ?? (element.parent instanceof XmlElement ? namespaceOf(element.parent, name) : undefined)
  );
}

function childrenOf(parent: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return (parent?.children ?? []).filter(
    (child): child is XmlElement => child instanceof XmlElement && names.includes(localPart(child.name)),
  );
}

const named = (elements: readonly XmlElement[], reference: string | undefined): XmlElement | undefined =>
  elements.find(({ attributes }) => attributes.name === localPart(reference));

/** The parser reads no DTD and fetches nothing, so an entity that is not XML's own is an error. */
function rootOf(file: string, bytes: Uint8Array): XmlElement {
  if (bytes.length > MAX_WSDL_SIZE) throw new InputError(file, 'a WSDL file may have 10 MB at most.');
  const text = readableText(decodeText(file, bytes)).trimStart();
  let depth = 0;
  for (const [, closes, empty] of text.matchAll(/<(\/?)[^\s<>!?][^<>]*?(\/?)>/g))
    if ((depth += closes ? -1 : empty ? 0 : 1) > MAX_NESTING)
      throw new InputError(file, `it nests deeper than the limit of ${MAX_NESTING}.`);
  try {
    const { root } = parseXml(text);
    if (root && localPart(root.name) === 'definitions' && namespaceOf(root) === NAMESPACES.wsdl) return root;
  } catch (error) {
    if (!(error instanceof XmlError)) throw new InputError(file, 'it cannot be read as XML.');
    const cause = error.message.split(' (line')[0] ?? '';
    throw new InputError(
      file,
      /entity/i.test(cause)
        ? `${cause}. Tagwright resolves no entity that a file defines.`
        : `it is not well-formed XML: ${cause}.`,
      error.line,
    );
  }
  throw new InputError(file, 'it is not a WSDL 1.1 file.');
}

export interface ReadService {
  /** The service, and then its operations. */
  readonly items: readonly Item[];
  readonly warnings: readonly string[];
}

export function readWsdl(file: string, bytes: Uint8Array): ReadService {
  const root = rootOf(file, bytes);
  const bindingsOf = (namespace: string): XmlElement[] =>
    childrenOf(root, 'binding').filter((it) =>
      childrenOf(it, 'binding').some((child) => namespaceOf(child) === namespace),
    );
  const [binding, ...others] = bindingsOf(NAMESPACES.soap);
  if (!binding)
    throw new InputError(
      file,
      bindingsOf(SOAP_12).length > 0
        ? 'it is bound only to SOAP 1.2, and VTScada speaks only SOAP 1.1.'
        : 'it has no SOAP 1.1 binding.',
    );
  const warnings = new Set<string>();
  if (others.length + bindingsOf(SOAP_12).length > 0)
    warnings.add(`Only its first SOAP 1.1 binding, ${quoted(binding.attributes.name ?? '')}, was read.`);
  const schemas = childrenOf(root, 'types').flatMap((types) => childrenOf(types, 'schema'));
  const declared = (kind: string, reference: string | undefined): XmlElement | undefined =>
    named(
      schemas.flatMap((schema) => childrenOf(schema, kind)),
      reference,
    );
  const missing = (what: string, name = ''): never => {
    throw new InputError(file, `the ${what} ${quoted(name)} is not in this file, and Tagwright fetches no other.`);
  };

  const rowOf = (part: XmlElement): Row => {
    const { name = localPart(part.attributes.ref), type, maxOccurs = '1' } = part.attributes;
    const isSimple =
      type !== undefined &&
      namespaceOf(part, type) === NAMESPACES.xsd &&
      SCHEMA_TYPES.includes(localPart(type)) &&
      maxOccurs === '1';
    const Type = isSimple ? localPart(type) : `${type ?? 'complex'}${maxOccurs === '1' ? '' : '[]'}`;
    if (!isSimple) warnings.add(`The type ${quoted(Type)} is kept by name. Tagwright cannot write it into a WSDL.`);
    return { Name: name, Type };
  };
  const rowsOf = (use: XmlElement | undefined): Row[] => {
    const reference = use?.attributes.message;
    const parts =
      reference === undefined
        ? []
        : childrenOf(named(childrenOf(root, 'message'), reference) ?? missing('message', reference), 'part');
    return parts.flatMap((part): Row[] => {
      const { element: name } = part.attributes;
      const element = name === undefined ? part : (declared('element', name) ?? missing('element', name));
      const complex =
        name === undefined
          ? undefined
          : (childrenOf(element, 'complexType')[0] ?? declared('complexType', element.attributes.type));
      if (childrenOf(complex, 'choice', 'complexContent', 'simpleContent').length > 0)
        return [{ Name: localPart(name), Type: 'complex' }];
      return complex
        ? childrenOf(complex, 'sequence', 'all')
            .flatMap((group) => childrenOf(group, 'element'))
            .map(rowOf)
        : [rowOf(element)];
    });
  };

  const service = childrenOf(root, 'service').find((it) =>
    childrenOf(it, 'port').some(({ attributes }) => localPart(attributes.binding) === binding.attributes.name),
  );
  const port = childrenOf(service, 'port').find(
    ({ attributes }) => localPart(attributes.binding) === binding.attributes.name,
  );
  const Address = childrenOf(port, 'address')[0]?.attributes.location ?? '';
  const id = randomId();
  const portType =
    named(childrenOf(root, 'portType'), binding.attributes.type) ?? missing('port type', binding.attributes.type);
  const operations = childrenOf(portType, 'operation').map((it): Item => {
    const { name: Name = '' } = it.attributes;
    const [Parameters, results] = [rowsOf(childrenOf(it, 'input')[0]), rowsOf(childrenOf(it, 'output')[0])];
    if (Parameters.length > MAX_PARAMETERS)
      throw new InputError(
        file,
        `${Name} has ${Parameters.length} parameters, and VTScada takes ${MAX_PARAMETERS} at most.`,
      );
    if (results.length > 1) warnings.add(`${Name} returns several values, which Tagwright cannot write into a WSDL.`);
    const Returns = results.length > 1 ? 'complex' : results[0]?.Type;
    return {
      id: randomId(),
      type: operation.name,
      params: { [OWNER]: id, Name, ...(Returns && { Returns }), ...(Parameters.length > 0 && { Parameters }) },
    };
  });
  const params = {
    Realm: /^\w+:\/\/[^/]+\/([^/?#]+)/.exec(Address)?.[1] ?? '',
    Module: service?.attributes.name ?? root.attributes.name ?? '',
    Address,
    Namespace: root.attributes.targetNamespace ?? '',
  };
  warnings.add('The realm and the root module are taken from its address and its service’s name. Check both.');
  return { items: [{ id, type: webService.name, params }, ...operations], warnings: [...warnings] };
}
