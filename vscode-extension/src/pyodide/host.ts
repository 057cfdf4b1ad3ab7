/** A program that takes the arguments of `marc-ls` and runs the bundled copy on Pyodide. */
import { EOL, homedir } from "node:os";
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import type { PyodideAPI } from "pyodide";
import { mountHost } from "./mounts";
import { cacheFolder, toPyodidePath } from "./paths";

/** python/pyodide_entry.py */
interface Entry {
  serve(
    listen: (feed: (chunk: Uint8Array) => void, end: () => void) => void,
    send: (data: Uint8Array) => void,
  ): Promise<number>;
  run_command(args: string[]): number;
}

async function main(args: string[]): Promise<number> {
  const pyodide = await startPyodide();
  const entry = pyodide.pyimport("pyodide_entry") as Entry;
  if (args[0] === "server") {
    return entry.serve(
      (feed, end) => {
        // Pyodide does not convert Node's Buffer.
        process.stdin.on("data", (chunk: Buffer) => feed(new Uint8Array(chunk))).on("end", end);
      },
      (data) => process.stdout.write(data),
    );
  }
  pyodide.setStdout(writerTo(process.stdout));
  pyodide.setStdin(readerOf(args.includes("-") ? await buffer(process.stdin) : Buffer.alloc(0)));
  if (process.env.MARC_LS_FOLDER) {
    pyodide.FS.chdir(toPyodidePath(process.env.MARC_LS_FOLDER));
  }
  return entry.run_command(args);
}

async function startPyodide(): Promise<PyodideAPI> {
  const indexURL = path.join(__dirname, "pyodide");
  const loader = pathToFileURL(path.join(indexURL, "pyodide.mjs")).href;
  const { loadPyodide } = (await import(loader)) as typeof import("pyodide");
  const pyodide = await loadPyodide({
    indexURL,
    env: environment(),
    stdout: console.error,
    stderr: console.error,
  });
  // Standard output may carry the protocol, which a stray print would break.
  pyodide.setStdout(writerTo(process.stderr));
  pyodide.setStderr(writerTo(process.stderr));
  pyodide.mountNodeFS("/bundle", path.join(__dirname, "python"));
  mountHost(pyodide);
  // The current folder leaves the path, as it holds the user's files. Bytecode speeds the next start.
  pyodide.runPython(`
import os, sys
sys.path[:] = ["/bundle", "/bundle/lib", *filter(None, sys.path)]
sys.dont_write_bytecode = False`);
  // New text gets the computer's line ends, as it does from an installed Python.
  pyodide.runPython(`os.linesep = ${JSON.stringify(EOL)}`);
  return pyodide;
}

/** Pyodide's own home is in memory, so a scheme's index would be built at every start. */
function environment(): Record<string, string> {
  return { MARC_LS_CACHE: toPyodidePath(cacheFolder(process.env, homedir())) };
}

function writerTo(stream: NodeJS.WriteStream) {
  return {
    isatty: false,
    write(data: Uint8Array): number {
      // A copy, because Python reuses the memory before a pipe has taken it.
      stream.write(Buffer.from(data));
      return data.length;
    },
  };
}

function readerOf(input: Buffer) {
  let offset = 0;
  return {
    isatty: false,
    read(target: Uint8Array): number {
      const length = input.copy(target, 0, offset);
      offset += length;
      return length;
    },
  };
}

function exitWhenFlushed(status: number): void {
  process.stdout.write("", () => process.stderr.write("", () => process.exit(status)));
}

function fail(error: unknown): void {
  console.error(String(error));
  exitWhenFlushed(2);
}

// Node's own report would quote the failing line of Pyodide, which is a megabyte long.
process.on("uncaughtException", fail);
main(process.argv.slice(2)).then(exitWhenFlushed, fail);
