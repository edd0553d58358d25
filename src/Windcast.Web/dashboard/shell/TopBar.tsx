import { Logo } from "../../parts/Logo";
import type { RegionSummary } from "../../records/service";
import { apiKey, theme } from "../state/preferences";
import { linkTo, newRegionLink, type View, views } from "../state/route";

export function TopBar({ regions, region, view }: { regions: RegionSummary[]; region?: RegionSummary; view: View }) {
  const choose = (id: string) => (location.hash = id ? linkTo(id, view) : newRegionLink);

  return (
    <header class="top">
      <Logo />
      {regions.length > 0 && (
        <select aria-label="Region" value={region?.id ?? ""} onChange={(event) => choose(event.currentTarget.value)}>
          {regions.map(({ id, name }) => (
            <option key={id} value={id}>
              {regions.some((other) => other.name === name && other.id !== id) ? `${name} (${id})` : name}
            </option>
          ))}
          <option value="">Add a region…</option>
        </select>
      )}
      {region && (
        <nav aria-label="Views">
          {Object.entries(views).map(([name, title]) => (
            <a key={name} href={linkTo(region.id, name as View)} aria-current={name === view ? "page" : undefined}>
              {title}
            </a>
          ))}
        </nav>
      )}
      <div class="actions">
        {apiKey.use() && (
          <button class="button quiet" onClick={() => apiKey.set("")}>
            Forget key
          </button>
        )}
        <button class="button quiet" aria-label="Switch between light and dark" title="Light or dark" onClick={switchTheme}>
          <svg viewBox="0 0 16 16" aria-hidden="true">
            <circle cx="8" cy="8" r="6.5" fill="none" stroke="currentColor" stroke-width="1.4" />
            <path d="M8 1.5a6.5 6.5 0 0 1 0 13z" fill="currentColor" />
          </svg>
        </button>
      </div>
    </header>
  );
}

/** Switches away from the system's theme, or back to following it. */
function switchTheme() {
  const opposite = matchMedia("(prefers-color-scheme: dark)").matches ? "light" : "dark";
  theme.set(theme.value === opposite ? "" : opposite);
}
