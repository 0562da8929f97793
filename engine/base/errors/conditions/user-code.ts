import { condition } from '../condition';

export const userCodeConditions = {
  CANNOT_LOAD_MODULE: condition<{ module: string; cause: string }>(
    '46103',
    ({ module, cause }) => `The module ${module} cannot be loaded: ${cause}`,
  ),
  INVALID_MODULE_EXPORT: condition<{ module: string; name: string; problem: string }>(
    '46103',
    ({ module, name, problem }) => `The export '${name}' of ${module} ${problem}.`,
  ),
  MODULE_CRASHED: condition<{ module: string; outcome: string }>(
    '38000',
    ({ module, outcome }) => `The process that ran ${module} ${outcome}.`,
  ),
};
