import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";

/** A lock this old was left by a build that died, even if its process id is in use again. */
const longestHoldMs = 10 * 60_000;

/**
 * Waits until no other build holds the lock, and holds it until this process ends.
 * @param {string} file
 */
export async function takeLock(file) {
  fs.mkdirSync(path.dirname(file), { recursive: true });

  while (!tryToCreate(file)) {
    if (isAbandoned(file)) {
      fs.rmSync(file, { force: true });
    }

    await setTimeout(100);
  }

  process.on("exit", () => fs.rmSync(file, { force: true }));
}

/** @param {string} file */
function tryToCreate(file) {
  try {
    fs.writeFileSync(file, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") {
      return false;
    }

    throw error;
  }
}

/** @param {string} file */
function isAbandoned(file) {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(fs.readFileSync(file, "utf8")) || process.pid, 0);
    return Date.now() - fs.statSync(file).mtimeMs > longestHoldMs;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}

/** @param {unknown} error */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}
