import { Refusal } from '../errors';
import { itemsOf, ownedBy } from '../items';
import { MAX_PARAMETERS, SCHEMA_TYPES, operation, webService } from '../items/web-service';
import type { Project } from '../model/project';
import type { Item } from '../model/records';
import { plainText, rowsOf, type Value } from '../model/values';
import { escapeMarkup } from '../tables/xml';
import { fold, quoted } from '../text';
import { realmNameError } from './filters';

export const NAMESPACES = {
  wsdl: 'http://schemas.xmlsoap.org/wsdl/',
  soap: 'http://schemas.xmlsoap.org/wsdl/soap/',
  xsd: 'http://www.w3.org/2001/XMLSchema',
};

/** Both an XML name and the name of a VTScada module. */
const NAME = /^[A-Za-z_]\w*$/;

function nameFaults(what: string, names: readonly (Value | undefined)[]): string[] {
  const texts = names.map(plainText);
  return texts.flatMap((name, at) => {
    if (!NAME.test(name))
      return `${what} ${name === '' ? 'has no name' : `${quoted(name)} is not one word of letters, digits and _`}.`;
    return texts.findIndex((other) => fold(other) === fold(name)) < at ? `${what} ${quoted(name)} is there twice.` : [];
  });
}

/** Why no sound WSDL can be written for it. */
export function serviceFaults(project: Project, service: Item): string[] {
  const { Realm, Module, Address, Namespace } = service.params;
  const operations = ownedBy(project, service, operation);
  const names = operations.map(({ params }) => plainText(params.Name));
  const typeFault = (name: string, type: Value | undefined): string | false =>
    !SCHEMA_TYPES.includes(plainText(type)) &&
    `In ${name}, ${quoted(plainText(type))} is not a type that Tagwright can write.`;
  return [
    plainText(Realm) === '' ? 'The realm is not set.' : realmNameError(plainText(Realm)),
    itemsOf(project, webService).some(
      (other) => other.id !== service.id && fold(plainText(other.params.Realm)) === fold(plainText(Realm)),
    ) && 'Another web service has this realm, and the later would replace the earlier.',
    ...nameFaults('The root module', [Module]),
    !/^https?:\/\/\S+$/i.test(plainText(Address)) && 'The address of the realm is not an http or https address.',
    !/^[a-z][\w+.-]*:\S+$/i.test(plainText(Namespace)) && 'The namespace is not a URI.',
    operations.length === 0 && 'It has no operations.',
    ...nameFaults('The operation', names),
    ...operations.flatMap(({ params: { Name, Returns, Parameters } }) => [
      names.includes(`${plainText(Name)}Response`) &&
        `${plainText(Name)}Response is both an operation and the reply to ${plainText(Name)}.`,
      rowsOf(Parameters).length > MAX_PARAMETERS && `${plainText(Name)} has more than ${MAX_PARAMETERS} parameters.`,
      Returns !== undefined && typeFault(plainText(Name), Returns),
      ...nameFaults(
        `In ${plainText(Name)}, the parameter`,
        rowsOf(Parameters).map((row) => row.Name),
      ),
      ...rowsOf(Parameters).map((row) => typeFault(plainText(Name), row.Type)),
    ]),
  ].filter((fault) => typeof fault === 'string');
}

/** SOAP 1.1, document style, wrapped: a request's element has the operation's name, and the reply's has Response after it. */
export function writeWsdl(project: Project, service: Item): string {
  const faults = serviceFaults(project, service);
  if (faults.length > 0) throw new Refusal(`No WSDL was written. ${faults.join(' ')}`);
  const [module, address, namespace] = ['Module', 'Address', 'Namespace'].map((key) =>
    escapeMarkup(plainText(service.params[key])),
  );
  const operations = ownedBy(project, service, operation).map(({ params }) => ({
    name: plainText(params.Name),
    params,
  }));
  const each = (write: (operation: (typeof operations)[number]) => string): string => operations.map(write).join('\n');
  const element = (name: string, parts: readonly { Name?: Value; Type?: Value }[]): string =>
    `      <xsd:element name="${name}"><xsd:complexType><xsd:sequence>${parts.map(({ Name, Type }) => `\n        <xsd:element name="${plainText(Name)}" type="xsd:${plainText(Type)}"/>`).join('')}\n      </xsd:sequence></xsd:complexType></xsd:element>`;
  const message = (name: string, content: string): string =>
    `  <message name="${name}"><part name="parameters" element="tns:${content}"/></message>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<definitions name="${module}" targetNamespace="${namespace}" xmlns:tns="${namespace}"
    xmlns="${NAMESPACES.wsdl}" xmlns:soap="${NAMESPACES.soap}" xmlns:xsd="${NAMESPACES.xsd}">
  <types>
    <xsd:schema targetNamespace="${namespace}" elementFormDefault="qualified">
${each(({ name, params }) => `${element(name, rowsOf(params.Parameters))}\n${element(`${name}Response`, params.Returns === undefined ? [] : [{ Name: `${name}Result`, Type: params.Returns }])}`)}
    </xsd:schema>
  </types>
${each(({ name }) => `${message(name, name)}\n${message(`${name}Response`, `${name}Response`)}`)}
  <portType name="${module}PortType">
${each(({ name }) => `    <operation name="${name}"><input message="tns:${name}"/><output message="tns:${name}Response"/></operation>`)}
  </portType>
  <binding name="${module}Binding" type="tns:${module}PortType">
    <soap:binding style="document" transport="http://schemas.xmlsoap.org/soap/http"/>
${each(({ name }) => `    <operation name="${name}">\n      <soap:operation soapAction="${name}"/>\n      <input><soap:body use="literal"/></input><output><soap:body use="literal"/></output>\n    </operation>`)}
  </binding>
  <service name="${module}">
    <port name="${module}Port" binding="tns:${module}Binding"><soap:address location="${address}"/></port>
  </service>
</definitions>
`;
}

/** Where a reporting tool gets the result of a query. */
export function restAddress(server: string, realm: string, sql: string): string {
  const host = server.trim().replace(/\/+$/, '');
  if (!/^(https?:\/\/)?[^\s/?#@]+$/i.test(host))
    throw new Refusal('Give the server’s name, such as scada.example.com.');
  const error = realm.trim() === '' ? 'Give the realm.' : realmNameError(realm.trim());
  if (error) throw new Refusal(error);
  return `${/^https?:/i.test(host) ? '' : 'https://'}${host}/${encodeURIComponent(realm.trim())}/REST/SQLQuery?query=${encodeURIComponent(sql)}`;
}
