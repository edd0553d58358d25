import type { ComponentChildren } from "preact";

/** A page's title, with its controls as the children. */
export function Heading({ title, hint, children }: { title: string; hint?: string; children?: ComponentChildren }) {
  return (
    <div class="heading">
      <div>
        <h1>{title}</h1>
        {hint && <p class="muted">{hint}</p>}
      </div>
      {children && <div class="actions">{children}</div>}
    </div>
  );
}
