import path from "node:path";

/** Where Pyodide sees the computer's own files. */
export const HOST_ROOT = "/host";

/** The name that Python on Pyodide has for an absolute path. */
export function toPyodidePath(file: string, platform = process.platform): string {
  if (platform !== "win32") {
    return HOST_ROOT + file;
  }
  const slashed = path.win32
    .normalize(file)
    .replace(/^\\\\\?\\(UNC\\)?/, "")
    .replaceAll("\\", "/")
    .replace(/^\/+/, "");
  return `${HOST_ROOT}/${slashed.replace(/^[A-Z]:/, (drive) => drive.toLowerCase())}`;
}

/** The drive or network share that a folder of HOST_ROOT stands for, if it is one. */
export function windowsVolume(names: readonly string[]): string | undefined {
  const [first = "", share] = names;
  if (/^[a-z]:$/i.test(first)) {
    return `${first}\\`;
  }
  return share === undefined ? undefined : `\\\\${first}\\${share}\\`;
}

/** Where marc-ls on an installed Python keeps its cache. */
export function cacheFolder(env: NodeJS.ProcessEnv, home: string): string {
  if (env.MARC_LS_CACHE) {
    return path.resolve(env.MARC_LS_CACHE);
  }
  const chosen = process.platform === "win32" ? env.LOCALAPPDATA : env.XDG_CACHE_HOME;
  const usual: Record<string, string> = { win32: "AppData/Local", darwin: "Library/Caches" };
  return path.resolve(
    home,
    chosen?.length ? chosen : (usual[process.platform] ?? ".cache"),
    "marc-ls",
  );
}
