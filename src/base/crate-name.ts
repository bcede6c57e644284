/** The name that a package or a target has in source code, unless it is renamed. */
export function crateName(name: string): string {
  return name.replaceAll("-", "_");
}
