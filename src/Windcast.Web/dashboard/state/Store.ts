import { useLayoutEffect, useState } from "preact/hooks";

/** A value that outlives the views that show it. */
export class Store<Value> {
  private readonly listeners = new Set<(value: Value) => void>();

  constructor(
    public value: Value,
    private readonly keep?: (value: Value) => void,
  ) {}

  set(value: Value): void {
    this.value = value;
    this.keep?.(value);
    this.listeners.forEach((listener) => listener(value));
  }

  /** A hook: the component is drawn again whenever the value changes. */
  use(): Value {
    const [, setSeen] = useState(this.value);

    useLayoutEffect(() => {
      this.listeners.add(setSeen);
      return () => void this.listeners.delete(setSeen);
    }, []);

    return this.value;
  }
}
