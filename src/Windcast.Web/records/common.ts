/** ISO 8601, with an offset. */
export type Time = string;

/** Null where it is not known. */
export type Figure = number | null;

/** The stamps with from ≤ stamp < to. */
export interface Period {
  from: Time;
  to: Time;
}

export interface Split {
  learning: Period;
  validation: Period;
  test: Period;
}

export interface Position {
  latitude: number;
  longitude: number;
}

export interface Named {
  id: string;
  name: string | null;
}

export interface QualityFlag {
  rule: string;
  hours: Period;
  detail: string;
}

/** A command's options, with every default filled in. */
export type Options = Record<string, string | number | boolean | null | (string | number)[] | Record<string, string>>;
