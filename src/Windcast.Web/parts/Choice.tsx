interface Props<Value> {
  label: string;
  options: (readonly [value: Value, text: string])[];
  value: Value;
  onChange: (value: Value) => void;
}

/** A row of buttons that chooses one of a few values. */
export function Choice<Value extends string | number | boolean>({ label, options, value, onChange }: Props<Value>) {
  return (
    <div class="choice" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={text} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </div>
  );
}
