import path from 'node:path';
import type { HiveFunction } from '../../thrift-idl/generated/HiveMetastore_types';
import type { FunctionCode, TableName } from '../catalog';
import { MODULE_EXTENSION } from '../catalog';
import { locationOf, uriOf } from './storage';

export const USER_PRINCIPAL = 1;
/** The only type of function that Hive has. */
const JAVA_FUNCTION = 1;
const JAR_RESOURCE = 1;
const FILE_RESOURCE = 2;

export function readFunction({ className, resources }: HiveFunction): FunctionCode {
  const locations = (wanted: number): string[] =>
    (resources ?? []).filter(({ type }) => type === wanted).map(({ uri }) => locationOf(uri));
  const module = locations(FILE_RESOURCE).find((file) => path.isAbsolute(file) && MODULE_EXTENSION.test(file));
  const jars = locations(JAR_RESOURCE);
  return { className, module, jars: jars.length > 0 ? jars : undefined };
}

export function writeFunction({
  database,
  name,
  className,
  module,
  jars = [],
}: TableName & FunctionCode): HiveFunction {
  const files = module === undefined ? [] : [{ type: FILE_RESOURCE, uri: uriOf(module) }];
  const resources = [...files, ...jars.map((jar) => ({ type: JAR_RESOURCE, uri: uriOf(jar) }))];
  return { database, name, className, resources, ownerType: USER_PRINCIPAL, functionType: JAVA_FUNCTION };
}
