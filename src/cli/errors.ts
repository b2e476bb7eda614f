/** What is wrong whatever the files hold. The exit status is 2, and 1 for every other error. */
export class UsageError extends Error {}

const SYSTEM_ERRORS: Record<string, string | undefined> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The same failure, said of a file or an action. */
export function within(context: string, error: unknown): Error {
  const cause = SYSTEM_ERRORS[codeOf(error) ?? ''] ?? (error as Error).message;
  return new Error(`${context}: ${cause}`, { cause: error });
}
