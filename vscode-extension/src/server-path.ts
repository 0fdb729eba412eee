// Decides which program is run as the server.

import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";

export interface Candidates {
  bundled: string;
  user: string | undefined;
  workspace: string | undefined;
  folder: string | undefined;
  isTrusted: boolean;
}

/** An untrusted workspace neither names the program nor, through a relative path, holds it. */
export function serverPath({ bundled, user, workspace, folder, isTrusted }: Candidates): string {
  const chosen = ((isTrusted ? workspace : undefined) ?? user ?? "").trim();
  if (chosen === "") return bundled;
  if (/^~[\\/]/.test(chosen)) return join(homedir(), chosen.slice(2));
  if (isAbsolute(chosen) || !/[\\/]/.test(chosen)) return chosen;
  return isTrusted && folder !== undefined ? resolve(folder, chosen) : bundled;
}
