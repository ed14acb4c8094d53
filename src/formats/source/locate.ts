import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const UPLOADS = 'groundrules uploads';

/** From now on this thread, and any that it starts, knows files by these names only. */
export function confineTo(pathsByName: ReadonlyMap<string, string>): void {
  setEnvironmentData(UPLOADS, pathsByName);
}

/** Where a user's file is. A local file's name is its path, but an uploaded file's never is. */
export function locate(name: string): string {
  const uploads = getEnvironmentData(UPLOADS) as ReadonlyMap<string, string> | undefined;
  // No file has the empty path.
  return uploads ? (uploads.get(name) ?? '') : name;
}
