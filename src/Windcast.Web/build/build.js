// Builds the dashboard and the reports' script into obj/. `dotnet build` runs this through Bundle.targets.
import fs from "node:fs";
import path from "node:path";
import { bundle } from "./bundle.js";
import { takeLock } from "./lock.js";
import { installPackages } from "./packages.js";
import { output } from "./paths.js";

/** Bundle.targets makes a warning of this exit code, and an error of any other. */
const notInstalled = 3;
const stamp = path.join(output, "built");

await takeLock(path.join(output, "lock"));

if (!installPackages()) {
  process.exit(notInstalled);
}

// The stamp takes the time of the start, so that a source that is saved meanwhile counts as newer.
const startedAt = new Date();
await bundle();
fs.writeFileSync(stamp, "");
fs.utimesSync(stamp, startedAt, startedAt);
