// Looks after the metastore and the warehouse of the current folder.
import { messageOf } from '../server/startup-error';
import { parseLaunchOptions } from './launch-options';
import { loadSettings } from './load-settings';
import { maintenanceCommands } from './maintenance-commands';
import { serverFiles } from './server-files';

const USAGE = `Usage: skep COMMAND [options]

Run it from the folder that the server starts from.

  backup FILE    Copy the metastore to a new file. The server may be running
  restore FILE   Replace the metastore with a backup. Nothing may have it open
  check          Look for damage, and compare the metastore with the warehouse

--conf, --hiveconf and --properties-file mean what they do for the server.`;

async function main(): Promise<void> {
  const words: string[] = [];
  const options = parseLaunchOptions(
    process.argv.slice(2),
    ({ option }) => !option.startsWith('-') && words.push(option) > 0,
  );
  if (options.help) return console.log(USAGE);
  const [name, ...files] = words;
  const command = maintenanceCommands.get(name);
  if (!command || files.length !== Number(command.takesFile)) throw new Error(USAGE);

  const settings = await loadSettings(options, serverFiles.conf, process.env);
  const { lines, isSound } = await command.run(process.cwd(), settings, files[0]);
  console.log(lines.join('\n'));
  if (!isSound) process.exitCode = 1;
}

main().catch((error) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
