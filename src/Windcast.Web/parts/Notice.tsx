import type { ComponentChildren } from "preact";

export type Tone = "good" | "warning" | "bad" | "plain";

export function Notice({ tone, title, children }: { tone: Tone; title: string; children?: ComponentChildren }) {
  return (
    <div class={`notice ${tone}`} role={tone === "bad" ? "alert" : "status"}>
      <strong>{title}</strong> {children}
    </div>
  );
}

/** A message box with a list of notes. It renders nothing if the list is empty. */
export function Notes({ tone = "plain", title, notes }: { tone?: Tone; title: string; notes: string[] }) {
  return notes.length === 0 ? null : (
    <Notice tone={tone} title={title}>
      {notes.length === 1 ? notes[0] : <Sentences items={notes} />}
    </Notice>
  );
}

const maxShown = 4;

/** A list that shows its first items and collapses the rest. */
export function Sentences({ items }: { items: string[] }) {
  const list = (part: string[]) => (
    <ul class="sentences">
      {part.map((item) => (
        <li key={item}>{item}</li>
      ))}
    </ul>
  );

  return items.length <= maxShown + 1 ? (
    list(items)
  ) : (
    <>
      {list(items.slice(0, maxShown))}
      <details>
        <summary>{items.length - maxShown} more</summary>
        {list(items.slice(maxShown))}
      </details>
    </>
  );
}

export function Badge({ tone, children }: { tone: Tone | "accent"; children: ComponentChildren }) {
  return <span class={`badge ${tone}`}>{children}</span>;
}
