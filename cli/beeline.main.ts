// A shell for a running server, with the options, output and exit codes of Hive's beeline.
import { Beeline } from './beeline/beeline';
import type { BeelineOptions } from './beeline/options';
import { BEELINE_USAGE, parseBeelineOptions } from './beeline/options';
import type { Input } from './shell/input';
import { echoing, fileInput, textInput, UnreadableScript } from './shell/input';
import { printLines } from './shell/output';
import { runMain } from './shell/shell';

const SCRIPT_FAILED = 2;
const MAX_EXIT_CODE = 125;

async function work(shell: Beeline, options: BeelineOptions): Promise<number> {
  const { url, user = '', asksPassword, commands, script, preferences } = options;
  const echoed = (input: Input): Input =>
    echoing(input, (line) => (preferences.silent ? undefined : shell.keptForm(line)));
  const runScript = (file: string): Promise<boolean> => shell.run(echoed(fileInput(file)), () => !preferences.force);

  if (url !== undefined) {
    const connected = await shell.attempt(async () => {
      if (asksPassword) await shell.connect({ url, user }, shell.standardInput());
      else await shell.connect({ url, user: options.user, password: options.password });
      return true;
    });
    if (!connected && commands.length > 0) return 1;
    if (!connected && (script !== undefined || !process.stdin.isTTY)) return SCRIPT_FAILED;
  }
  for (const file of options.initScripts) if (!(await runScript(file)) && !preferences.force) return SCRIPT_FAILED;

  if (commands.length > 0) {
    // Each -e runs even if the one before failed, and the exit code counts the failures.
    let failures = 0;
    for (const command of commands) if (!(await shell.run(textInput(command), () => true))) failures++;
    return Math.min(failures, MAX_EXIT_CODE);
  }
  if (script !== undefined) return (await runScript(script)) ? 0 : SCRIPT_FAILED;
  if (process.stdin.isTTY && !preferences.silent)
    console.error('End a statement with ; and leave with !quit. !help lists the commands.');
  const input = shell.standardInput();
  return (await shell.run(process.stdin.isTTY ? input : echoed(input), () => false)) ? 0 : SCRIPT_FAILED;
}

runMain(async () => {
  const options = parseBeelineOptions(process.argv.slice(2));
  if (options.help) return printLines([BEELINE_USAGE]).then(() => 0);
  const shell = new Beeline(options);
  try {
    return await work(shell, options);
  } catch (error) {
    if (!(error instanceof UnreadableScript)) throw error;
    console.error(error.message);
    return SCRIPT_FAILED;
  } finally {
    await shell.close();
  }
});
