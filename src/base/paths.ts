// Paths inside everycase are absolute and use `/` on every platform, so that no layer asks which one it is on.

const ROOT = /^(?:[A-Za-z]:\/|\/\/[^/]+\/[^/]+\/?|\/)/;

const UNTIDY = /(?:^|\/)\.\.?(?:\/|$)|\/\/|\/$/;

/** Turns a path as Windows spells it into ours. Elsewhere a backslash is part of a name. */
export function fromPlatformPath(path: string, platform: string): string {
  if (platform !== "win32") return path;
  return path
    .replaceAll("\\", "/")
    .replace(/^\/\/\?\/UNC\//, "//")
    .replace(/^\/\/\?\//, "")
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export function isAbsolute(path: string): boolean {
  return ROOT.test(path);
}

/** Joins as Rust's `Path::join` does: an absolute part starts anew, and `..` is left alone. */
export function join(base: string, ...parts: readonly string[]): string {
  let path = base;
  for (const written of parts) {
    const part = isWindowsPath(base) ? fromPlatformPath(written, "win32") : written;
    if (part === "") continue;
    if (path === "" || isAbsolute(part)) path = part;
    else path = path.endsWith("/") ? path + part : `${path}/${part}`;
  }
  return path;
}

/** Removes `.`, `..` and doubled slashes by spelling alone. */
export function normalize(path: string): string {
  if (!UNTIDY.test(path)) return path;
  const root = ROOT.exec(path)?.[0] ?? "";
  const kept: string[] = [];
  for (const segment of path.slice(root.length).split("/")) {
    if (segment === "" || segment === ".") continue;
    if (segment !== "..") kept.push(segment);
    else if (kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else if (root === "") kept.push(segment);
  }
  return root + kept.join("/");
}

export function resolve(base: string, ...parts: readonly string[]): string {
  return normalize(join(base, ...parts));
}

/** The folder that holds `path`. A root is its own parent. */
export function dirname(path: string): string {
  const root = ROOT.exec(path)?.[0] ?? "";
  return path.slice(0, Math.max(path.lastIndexOf("/"), root.length));
}

export function basename(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** `folder` and each folder above it, innermost first. */
export function ancestors(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

/** Whether `path` is `folder` or lies below it. Both must be normalized. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

/** The way from `folder` to `path`, with `..` where needed. Across drives it is `path` itself. */
export function relative(folder: string, path: string): string {
  if (path.startsWith(`${folder}/`) && !UNTIDY.test(path)) return path.slice(folder.length + 1);
  const from = normalize(folder).split("/").filter(Boolean);
  const to = normalize(path).split("/").filter(Boolean);
  if (isWindowsPath(folder) && from[0] !== to[0]) return normalize(path);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/");
}

export function isWindowsPath(path: string): boolean {
  return path[1] === ":" || path.startsWith("//");
}
