export { fromCsv, schemaOfCsv, toCsv } from './csv';
export { getJsonObject, jsonArrayLength, jsonObjectKeys, jsonTuple } from './json-access';
export { fromJson, schemaOfJson, toJson } from './json-conversion';
export { parseUrl, urlDecode, urlEncode } from './url';
export { xpathFunctions } from './xpath';
