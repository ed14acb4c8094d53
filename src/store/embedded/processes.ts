import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

/** Empty for a process that has ended, even if nothing has reaped it yet. */
function commandLineOf(pid: number): string {
  if (process.platform !== 'linux') return ps('-o', 'command=', '-p', String(pid));
  try {
    return readFileSync(`/proc/${pid}/cmdline`, 'utf8');
  } catch {
    return '';
  }
}

function ps(...args: string[]): string {
  return spawnSync('/bin/ps', ['-ww', ...args], { encoding: 'utf8' }).stdout ?? '';
}

/** The postmaster has its server's name as an argument, and each of its children has it in its title. */
function showsServer(commandLine: string, name: string): boolean {
  return commandLine.includes(`--cluster_name=${name}`) || commandLine.includes(`postgres: ${name}:`);
}

/** An id alone proves nothing: it may have passed to another program, or have come with a copy of the folder. */
export function belongsToServer(pid: number, name: string): boolean {
  return showsServer(commandLineOf(pid), name);
}

export function serverProcesses(name: string): number[] {
  if (process.platform === 'linux') {
    return readdirSync('/proc')
      .map(Number)
      .filter((pid) => pid > 0 && belongsToServer(pid, name));
  }
  return ps('-axo', 'pid=,command=')
    .split('\n')
    .filter((line) => showsServer(line, name))
    .map((line) => parseInt(line));
}

/** Does nothing if the process has already gone. */
export function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}
