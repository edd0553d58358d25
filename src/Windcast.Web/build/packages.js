import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { repository } from "./paths.js";

/** @typedef {{ version: string, dev?: boolean, optional?: boolean, os?: string[], cpu?: string[] }} LockedPackage */

/** Installs what the bundle needs, unless it is there. The linters are installed only where they were before. */
export function installPackages() {
  const installed = packagesIn("node_modules/.package-lock.json");
  const needed = Object.entries(packagesIn("package-lock.json")).filter(([name, locked]) => name !== "" && isNeeded(locked));

  if (needed.every(([name, locked]) => installed[name]?.version === locked.version)) {
    return true;
  }

  const tools = Object.values(installed).some((locked) => locked.dev) ? "--include=dev" : "--omit=dev";
  console.log("Installing the dashboard's packages with npm. This happens once.");

  // On Windows npm is a batch file, which only a shell can start.
  const command = `npm ci ${tools} --ignore-scripts --no-audit --no-fund --prefer-offline --loglevel=error`;
  return spawnSync(command, { cwd: repository, shell: true, stdio: "inherit" }).status === 0;
}

/** @param {LockedPackage} locked */
function isNeeded({ dev, os, cpu }) {
  return !dev && (os?.includes(process.platform) ?? true) && (cpu?.includes(process.arch) ?? true);
}

/**
 * @param {string} lockFile
 * @returns {Record<string, LockedPackage>}
 */
function packagesIn(lockFile) {
  const file = path.join(repository, lockFile);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")).packages : {};
}
