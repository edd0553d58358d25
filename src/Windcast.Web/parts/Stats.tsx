export interface Stat {
  label: string;
  /** A unit after a no-break space is set smaller. */
  value: string;
  note: string;
}

export function Stats({ items }: { items: Stat[] }) {
  return (
    <dl class="stats">
      {items.map(({ label, value, note }) => {
        const [amount, unit] = value.split("\u00a0");

        return (
          <div key={label}>
            <dt>{label}</dt>
            <dd class="value">
              {amount} {unit && <small>{unit}</small>}
            </dd>
            <dd class="muted">{note}</dd>
          </div>
        );
      })}
    </dl>
  );
}
