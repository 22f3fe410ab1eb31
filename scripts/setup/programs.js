// Finding and running other programs, with no shell in between.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export function say(message) {
  console.error(`roughcast: ${message}`);
}

/** Ends the script, showing the command that would put things right. */
export function stop(message, command) {
  say(command ? `${message} Run this, then try again:\n\n  ${command}\n` : message);
  process.exit(1);
}

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The full path of a program given by its path, or by a name on PATH. */
export function findProgram(name) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const places = /[\\/]/.test(name) ? [resolve(name)] : folders.map((folder) => resolve(folder, name));
  const endings = process.platform === 'win32' ? ['', '.exe'] : [''];
  return places.flatMap((place) => endings.map((ending) => place + ending)).find(isProgram);
}

export function succeeds(program, args, options = {}) {
  return spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

/** A dependency's command as a script for Node, since node_modules/.bin needs a shell on Windows. */
export function toolScript(name) {
  const folder = join(ROOT, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return join(folder, typeof bin === 'string' ? bin : (bin[name] ?? Object.values(bin)[0]));
}

/** Runs a dependency's command. If it fails, it has said why, and this script ends too. */
export function runTool(name, args, env = {}) {
  const options = { env: { ...process.env, ...env } };
  if (!succeeds(process.execPath, [toolScript(name), ...args], options)) process.exit(1);
}
