import type { ComponentChildren } from "preact";

interface Props {
  title: string;
  /** A sentence under the title that explains the content. */
  hint?: string;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Card({ title, hint, actions, children }: Props) {
  return (
    <section class="card">
      <header>
        <div>
          <h2>{title}</h2>
          {hint && <p class="muted">{hint}</p>}
        </div>
        {actions && <div class="actions">{actions}</div>}
      </header>
      {children}
    </section>
  );
}
