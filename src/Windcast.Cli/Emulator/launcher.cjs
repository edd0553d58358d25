// Runs Azurite for as long as any windcast process uses it, so that it outlives no one and is left behind by no one.
// Usage: node launcher.cjs AZURITE_MAIN FOLDER [AZURITE_OPTION...]
// Each user keeps a file, named by its process id, in FOLDER/users. FOLDER/connection.txt exists while Azurite is ready.
// Where the data is in memory, FOLDER goes with the last user.
"use strict";

const { fork } = require("node:child_process");
const { randomBytes } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");

const [main, folder, ...options] = process.argv.slice(2);
const services = ["Blob", "Queue", "Table"];
const account = "windcast";
const key = randomBytes(32).toString("base64");
const connectionFile = path.join(folder, "connection.txt");
const millisecondsToStop = 10_000;

/** @param {string} name A user's file. */
function isAlive(name) {
  try {
    return process.kill(Number(name), 0);
  } catch {
    return false;
  }
}

function hasUsers() {
  const users = path.join(folder, "users");
  return fs.existsSync(users) && fs.readdirSync(users).some(isAlive);
}

/** @param {string} output All that Azurite has printed. */
function connectionIn(output) {
  const addresses = services.map((service) => new RegExp(`${service} service is successfully listening at (\\S+)\\s`).exec(output)?.[1]);
  const endpoints = services.map((service, index) => `${service}Endpoint=${addresses[index]}/${account}`);

  return addresses.includes(undefined)
    ? undefined
    : ["DefaultEndpointsProtocol=http", `AccountName=${account}`, `AccountKey=${key}`, ...endpoints].join(";");
}

const anyLoopbackPort = services.flatMap((service) => [`--${service.toLowerCase()}Host`, "127.0.0.1", `--${service.toLowerCase()}Port`, "0"]);

// Detached, it does not get the terminal's Ctrl+C, and is still there while its users finish their work.
const azurite = fork(main, ["--silent", "--disableTelemetry", "--skipApiVersionCheck", ...anyLoopbackPort, ...options], {
  cwd: folder,
  detached: true,
  env: { ...process.env, AZURITE_ACCOUNTS: `${account}:${key}` },
  stdio: ["ignore", "pipe", fs.openSync(path.join(folder, "azurite.log"), "w"), "ipc"],
});

let output = "";
let isReady = false;

azurite.stdout?.on("data", (/** @type {Buffer} */ chunk) => {
  output += chunk.toString();
  const connection = isReady ? undefined : connectionIn(output);

  if (connection) {
    isReady = true;
    fs.writeFileSync(`${connectionFile}.tmp`, connection, { mode: 0o600 });
    fs.renameSync(`${connectionFile}.tmp`, connectionFile);
  }

  if (services.every((service) => output.includes(`${service} service successfully closed`))) {
    azurite.kill("SIGKILL");
  }
});

azurite.on("exit", () => {
  const isSpent = options.includes("--inMemoryPersistence") && !hasUsers();
  fs.rmSync(isSpent ? folder : connectionFile, { force: true, recursive: true });
  process.exit();
});

const watch = setInterval(() => {
  if (!hasUsers()) {
    clearInterval(watch);
    fs.rmSync(connectionFile, { force: true });
    azurite.send("shutdown");
    setTimeout(() => azurite.kill("SIGKILL"), isReady ? millisecondsToStop : 0);
  }
}, 100);

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => undefined);
}
