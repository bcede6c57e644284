import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";

/** Where results are kept between runs, or `undefined` under `EVERYCASE_CACHE=off`. It may not exist yet. */
export function cacheFolder(
  env: Readonly<Record<string, string | undefined>>,
  platform: string = process.platform,
): string | undefined {
  if (env.EVERYCASE_CACHE === "off") return undefined;
  if (env.EVERYCASE_CACHE) return resolve(env.EVERYCASE_CACHE);
  const home = (platform === "win32" ? env.USERPROFILE : env.HOME) || homedir();
  if (platform === "win32") return join(env.LOCALAPPDATA || join(home, "AppData", "Local"), "everycase");
  if (platform === "darwin") return join(home, "Library", "Caches", "everycase");
  const shared = env.XDG_CACHE_HOME;
  return join(shared && isAbsolute(shared) ? shared : join(home, ".cache"), "everycase");
}
