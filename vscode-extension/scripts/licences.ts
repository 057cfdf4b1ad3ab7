import fs from "node:fs";
import path from "node:path";
import { BUILD, EXTENSION, REPOSITORY } from "./project";

/** Libraries that Python can be built with, each with a name that it leaves in the program. */
const TRACES = {
  bzip2: "PyInit__bz2",
  expat: "PyInit_pyexpat",
  hacl: "PyInit__sha2",
  libffi: "PyInit__ctypes",
  liblzma: "PyInit__lzma",
  libmpdec: "PyInit__decimal",
  libuuid: "PyInit__uuid",
  mimalloc: "mimalloc",
  openssl: "PyInit__hashlib",
  sqlite: "PyInit__sqlite3",
  zlib: "PyInit_zlib",
  zstd: "PyInit__zstd",
};

/** Gathers the licence of everything in the .vsix into one file, and fails if one is missing. */
export function writeLicences(bundledFiles: string[]): void {
  const packages = bundledFiles.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const library = path.join(BUILD, "python/lib");
  const wheels = fs.readdirSync(library).filter((name) => name.endsWith(".dist-info"));
  const sections = [
    section("marc-ls", [path.join(REPOSITORY, "LICENSE")]),
    // Pyodide's npm package carries no licence text.
    section("Pyodide, unchanged; source at https://github.com/pyodide/pyodide", [
      path.join(EXTENSION, "licences/pyodide.txt"),
    ]),
    section("Python, as part of Pyodide", [path.join(EXTENSION, "licences/python.txt")]),
    section("The C libraries and other code in Pyodide", noticesInPyodide()),
    ...[...new Set(packages)].map((folder) =>
      section(path.basename(folder), licencesIn(path.join(EXTENSION, folder))),
    ),
    ...wheels.map((name) => section(path.parse(name).name, licencesIn(path.join(library, name)))),
  ];
  fs.writeFileSync(path.join(BUILD, "LICENCES.txt"), sections.join("\n\n"));
}

/** Fails if Pyodide has gained a well-known library, whose notice would then be missing. */
function noticesInPyodide(): string[] {
  const folder = path.join(EXTENSION, "licences/in-pyodide");
  const program = fs.readFileSync(path.join(BUILD, "pyodide/pyodide.asm.wasm"));
  for (const [library, trace] of Object.entries(TRACES)) {
    if (program.includes(trace) && !fs.existsSync(path.join(folder, `${library}.txt`))) {
      throw new Error(`Pyodide holds ${library}: add its notice to ${folder}.`);
    }
  }
  return fs.readdirSync(folder).map((name) => path.join(folder, name));
}

function licencesIn(folder: string): string[] {
  return [folder, path.join(folder, "licenses")]
    .filter((each) => fs.existsSync(each))
    .flatMap((each) => fs.readdirSync(each).map((name) => path.join(each, name)))
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(path.basename(file)))
    .filter((file) => fs.statSync(file).isFile());
}

function section(title: string, files: string[]): string {
  if (files.length === 0) {
    throw new Error(`${title} has no licence file.`);
  }
  const texts = files.map((file) => fs.readFileSync(file, "utf8"));
  return [`${title}\n${"=".repeat(title.length)}`, ...texts].join("\n\n");
}
