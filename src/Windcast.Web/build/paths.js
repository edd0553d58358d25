import path from "node:path";
import { fileURLToPath } from "node:url";

export const source = fileURLToPath(new URL("..", import.meta.url));
export const output = path.join(source, "obj");
export const repository = path.join(source, "..", "..");
