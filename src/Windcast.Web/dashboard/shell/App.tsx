import { useLayoutEffect } from "preact/hooks";
import { Notice } from "../../parts/Notice";
import type { Health, RegionSummary } from "../../records/service";
import { getAll, getPages, Problem, status } from "../api/request";
import { NewRegion } from "../data/NewRegion";
import { apiKey, lastRegion, theme } from "../state/preferences";
import { regionChanges } from "../state/regionChanges";
import { route, views } from "../state/route";
import { useLoad } from "../state/useLoad";
import { isKeyWanted, KeyForm } from "./KeyForm";
import { Loaded } from "./Loaded";
import { RegionPage } from "./RegionPage";
import { TopBar } from "./TopBar";

/** The health route is cheap to poll, and its times tell the views when there is something new to load. */
async function loadService(linked: string | undefined) {
  const health = await getPages<Health>("health");
  const now = health[0]?.now;

  // Without a valid key, health reports only that the service is up. The request below finds out why a key was refused.
  if (!now && !apiKey.value) {
    throw new Problem("A key is needed.", status.unauthorised);
  }

  const regions = await getAll<RegionSummary>("regions");
  return {
    regions,
    lacks: regions.some((region) => region.id === linked) ? undefined : linked,
    now: now ?? "",
    ages: health.flatMap((page) => page.regions ?? []),
  };
}

export function App() {
  const { region: linked, view, item, isNewRegion } = route.use();
  const [key, colours, wantsKey] = [apiKey.use(), theme.use(), isKeyWanted.use()];
  const changes = regionChanges.use();
  const service = useLoad(key, () => loadService(linked), {
    when: `${linked ?? ""} ${changes}`,
    seconds: ({ ages }) => (ages.some((region) => region.id === (linked ?? ages[0]?.id) && !region.forecast) ? 2 : 10),
  });

  const regions = service.value?.regions ?? [];
  const id = linked ?? (regions.find((region) => region.id === lastRegion.value) ?? regions[0])?.id;
  const shown = isNewRegion ? undefined : regions.find((region) => region.id === id);
  const refusal = service.problem?.status === status.unauthorised ? service.problem : undefined;

  useLayoutEffect(() => {
    document.documentElement.dataset.theme = colours;
  }, [colours]);

  useLayoutEffect(() => {
    document.title = shown ? `${views[view]} · ${shown.name} · Windcast` : "Windcast";
    lastRegion.set(shown?.id ?? lastRegion.value);
  }, [shown?.id, shown?.name, view]);

  return (
    <>
      <TopBar regions={regions} region={shown} view={view} />
      <main class="stack">
        {refusal || wantsKey ? (
          <KeyForm refusal={refusal} />
        ) : (
          <Loaded load={service} what="the regions" isWholePage>
            {({ now, ages, lacks }) =>
              shown ? (
                <RegionPage
                  key={shown.id}
                  id={shown.id}
                  view={view}
                  item={item}
                  now={now}
                  ages={ages.find((one) => one.id === id)}
                />
              ) : (
                <>
                  {linked && linked === lacks && (
                    <Notice tone="warning" title={`There is no region “${linked}”.`}>
                      Choose another above, or add it.
                    </Notice>
                  )}
                  <NewRegion regions={regions} />
                </>
              )
            }
          </Loaded>
        )}
      </main>
    </>
  );
}
