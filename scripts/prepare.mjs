// npm runs this before it packs the package, which it also does to install one from git.
import path from 'node:path';
import { ROOT } from './source-files.mjs';

// It also runs after a checkout's own install, where the launchers build what they need and no types are wanted.
const { npm_command: command, INIT_CWD: startedIn = '' } = process.env;
const isOwnInstall = ['ci', 'install'].includes(command) && !path.relative(ROOT, startedIn).startsWith('..');

if (!isOwnInstall) {
  await import('./build.mjs');
  await import('./build-types.mjs');
}
