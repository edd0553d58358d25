import fs from "node:fs";
import path from "node:path";
import { output, repository, source } from "./paths.js";

const world = path.join(repository, "node_modules/world-atlas/countries-50m.json");

/** Each file of obj/ that is bundled, and its entry point. */
const entryPoints = {
  "dashboard/dashboard": "dashboard/main.tsx",
  "report/report": "reports/main.tsx",
};

/** Each file of obj/ that is copied, and its source. */
const copies = {
  "dashboard/index.html": path.join(source, "dashboard/index.html"),
  "dashboard/icon.svg": path.join(source, "dashboard/icon.svg"),
  "dashboard/world.json": world,
  "report/world.json": world,
};

export async function bundle() {
  // It is not there before the packages are installed.
  const esbuild = await import("esbuild");
  const { outputFiles } = await esbuild.build({
    absWorkingDir: source,
    entryPoints,
    outdir: output,
    bundle: true,
    minify: true,
    target: ["chrome123", "firefox120", "safari17.5"],
    write: false,
  });

  outputFiles.forEach((file) => writeIfChanged(file.path, file.contents));
  Object.entries(copies).forEach(([to, from]) => writeIfChanged(path.join(output, to), fs.readFileSync(from)));
}

/**
 * Leaves an unchanged file alone, so that nothing recompiles.
 * A changed one is moved into place, so it is never read half written.
 * @param {string} file
 * @param {Uint8Array} content
 */
function writeIfChanged(file, content) {
  if (fs.existsSync(file) && fs.readFileSync(file).equals(content)) {
    return;
  }

  const unfinished = path.join(output, "unfinished");
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(unfinished, content);
  fs.renameSync(unfinished, file);
}
