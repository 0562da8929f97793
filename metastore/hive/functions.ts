import path from 'node:path';
import type { HiveFunction } from '../../thrift-idl/generated/HiveMetastore_types';
import type { FunctionCode, TableName } from '../catalog';
import { MODULE_EXTENSION } from '../catalog';
import { locationOf, uriOf } from './storage';

export const USER_PRINCIPAL = 1;
/** The only type of function that Hive has. */
const JAVA_FUNCTION = 1;
const FILE_RESOURCE = 2;

export function readFunction({ className, resources }: HiveFunction): FunctionCode {
  const files = (resources ?? []).filter(({ type }) => type === FILE_RESOURCE).map(({ uri }) => locationOf(uri));
  return { className, module: files.find((file) => path.isAbsolute(file) && MODULE_EXTENSION.test(file)) };
}

export function writeFunction({ database, name, className, module }: TableName & FunctionCode): HiveFunction {
  const resources = module === undefined ? [] : [{ type: FILE_RESOURCE, uri: uriOf(module) }];
  return { database, name, className, resources, ownerType: USER_PRINCIPAL, functionType: JAVA_FUNCTION };
}
