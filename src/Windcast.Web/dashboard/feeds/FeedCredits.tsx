import type { Feed } from "../../records/service";

/** What each source asks to have shown beside its data. */
export function FeedCredits({ feeds }: { feeds: Feed[] }) {
  const links = new Map(feeds.map(({ credit }) => [credit.text, credit.link]));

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
