// The project's TypeScript that the benchmarks share with the tests.
import { loadTypeScript } from '../../scripts/load-typescript.mjs';

export const { Client } = loadTypeScript('cli/client/client.ts');
export const { serverEnvironment, START_SCRIPT, TestServer } = loadTypeScript('test/support/test-server.ts');
export const { cached, mavenArtifacts, pythonPackages, run, sparkHome } = loadTypeScript(
  'test/interop/support/peers.ts',
);
export const { freePort } = loadTypeScript('test/interop/support/services.ts');
