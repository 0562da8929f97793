// Writes into dist/types the declarations that the public entry reaches, less what is marked @internal.
import { rmSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { ROOT } from './source-files.mjs';

const entry = path.join(ROOT, 'cli', 'library', 'index.main.ts');
const outDir = path.join(ROOT, 'dist', 'types');

const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
const emitting = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true };
const program = ts.createProgram([entry], { ...options, ...emitting, rootDir: ROOT, outDir });

rmSync(outDir, { recursive: true, force: true });
const reached = new Set([entry]);
for (const file of reached) {
  const { diagnostics } = program.emit(program.getSourceFile(file), (name, text) => {
    ts.sys.writeFile(name, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith('.')) reached.add(`${path.resolve(path.dirname(file), fileName)}.ts`);
    }
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
