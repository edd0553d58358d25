import type { FeedCredit } from "../records/service";

/** What each source asks to have shown beside its data. */
export function Credits({ credits }: { credits: FeedCredit[] }) {
  const links = new Map(credits.map(({ text, link }) => [text, link]));

  return links.size === 0 ? null : (
    <p class="muted">
      {[...links].map(([text, link], index) => (
        <span key={text}>
          {index > 0 && " · "}
          <a href={link} target="_blank" rel="noreferrer">
            {text}
          </a>
        </span>
      ))}
    </p>
  );
}
