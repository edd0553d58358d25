import type { Ink } from "./inks";

export interface Entry {
  label: string;
  ink: Ink;
}

export function Legend({ entries }: { entries: (Entry | false)[] }) {
  return (
    <ul class="legend">
      {entries.map(
        (entry) =>
          entry && (
            <li key={entry.label}>
              <Swatch ink={entry.ink} /> {entry.label}
            </li>
          ),
      )}
    </ul>
  );
}

export function Swatch({ ink: { colour, shape, dash, opacity } }: { ink: Ink }) {
  const shapes = {
    line: <path d="M0 6H20" stroke={colour} stroke-width="2" stroke-dasharray={dash} />,
    area: <rect width="20" height="12" rx="2" fill={colour} />,
    dot: <circle cx="10" cy="6" r="4.5" fill={colour} />,
    ring: <circle cx="10" cy="6" r="4" fill="none" stroke={colour} stroke-width="1.5" />,
    cross: <path d="M6 2l8 8m0-8l-8 8" stroke={colour} stroke-width="1.5" />,
  };

  return (
    <svg class="swatch" viewBox="0 0 20 12" opacity={opacity} aria-hidden="true">
      {shapes[shape ?? "line"]}
    </svg>
  );
}
