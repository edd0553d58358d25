// generated.d.ts comes from the C# records, by way of schemas.json: 'npm run types' writes it.
import type { Farm } from "./generated";

export type { Period, Position, QualityFlag, Split } from "./generated";

/** ISO 8601, with an offset. */
export type Time = string;

/** Null where it is not known. */
export type Figure = number | null;

export type Named = Pick<Farm, "id" | "name">;

/** A command's options, with every default filled in. */
export type Options = Record<string, string | number | boolean | null | (string | number | null)[] | Record<string, string>>;
