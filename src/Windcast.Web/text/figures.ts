import type { Figure, Named } from "../records/common";

export const unknown = "–";

const formats = new Map<number, Intl.NumberFormat>();

export function figure(value: Figure | undefined, decimals = 0): string {
  const format =
    formats.get(decimals) ??
    new Intl.NumberFormat("en-GB", {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
      signDisplay: "negative",
    });
  formats.set(decimals, format);

  return isKnown(value) ? format.format(value).replace("-", "−") : unknown;
}

export function isKnown(value: Figure | undefined): value is number {
  return Number.isFinite(value);
}

export function percent(value: Figure | undefined, decimals = 1): string {
  return isKnown(value) ? `${figure(value, decimals)}%` : unknown;
}

/** For a value from 0 to 1. */
export function share(value: Figure | undefined, decimals = 0): string {
  return percent(isKnown(value) ? 100 * value : null, decimals);
}

export function pValue(value: Figure | undefined): string {
  return isKnown(value) && value < 0.001 ? "p < 0.001" : `p = ${figure(value, 3)}`;
}

/** The number of decimals that gives values of this size three significant figures. */
export function decimalsFor(scale: number): number {
  return scale >= 100 ? 0 : scale >= 10 ? 1 : 2;
}

/** @param scale The largest value shown with it, which sets the number of decimals. */
export function megawatts(value: Figure | undefined, scale = value ?? 0): string {
  return isKnown(value) ? `${figure(value, decimalsFor(scale))}\u00a0MW` : unknown;
}

export function energy(megawattHours: number): string {
  const [value, unit] = megawattHours >= 1000 ? [megawattHours / 1000, "GWh"] : [megawattHours, "MWh"];
  return `${figure(value, decimalsFor(value))}\u00a0${unit}`;
}

export function fileSize(bytes: number): string {
  return bytes >= 1e6 ? `${figure(bytes / 1e6, 1)}\u00a0MB` : `${figure(Math.ceil(bytes / 1e3))}\u00a0kB`;
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function duration(hours: number): string {
  const seconds = hours * 3600;

  if (hours < 1) {
    return seconds < 90 ? counted(Math.ceil(seconds), "second") : counted(Math.round(seconds / 60), "minute");
  }

  return hours < 72 ? counted(Math.floor(hours), "hour") : counted(Math.floor(hours / 24), "day");
}

export function listed(names: readonly string[], maxNames = 12): string {
  return names.length <= maxNames
    ? names.join(", ")
    : `${names.slice(0, maxNames).join(", ")} and ${names.length - maxNames} more`;
}

export function displayName(farm: Named): string {
  return farm.name ?? farm.id;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
