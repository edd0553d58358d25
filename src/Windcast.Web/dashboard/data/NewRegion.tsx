import { useRef, useState } from "preact/hooks";
import { Card } from "../../parts/Card";
import { Heading } from "../../parts/Heading";
import { Notice } from "../../parts/Notice";
import { Table } from "../../parts/Table";
import type { RegionSummary } from "../../records/service";
import { FeedChoice, noFeeds, toSettings } from "../feeds/FeedChoice";
import { goTo } from "../state/route";
import { DeletedRegions } from "./Deletion";
import { DropZone } from "./DropZone";

const layout = [
  { path: "farms.csv", content: "farm and capacity_mw; optionally name, latitude, longitude and subregion" },
  { path: "power/", content: "Measured power: time, then a column in MW for each farm, and optionally one called total" },
  { path: "nwp/", content: "Weather runs: farm, run_time, lead_hours, u100 and v100, or GRIB2 or Open-Meteo files" },
  { path: "availability/", content: "Optional: outages and limits, as farm, from, to and available_mw" },
  { path: "rivals/NAME/", content: "Optional: a forecast to compare with, as issued, time, farm and power_mw" },
  { path: "bad-data/", content: "Optional: periods whose readings are not to be used, as farm, from and to" },
  { path: "region.json", content: "Optional: the name, the whole capacity, the time zone, the delays and the feeds" },
];

export function NewRegion({ regions }: { regions: RegionSummary[] }) {
  const [id, setId] = useState(regions.length === 0 ? "my-region" : "");
  const [feeds, setFeeds] = useState(noFeeds);
  const field = useRef<HTMLInputElement>(null);
  const feedForm = useRef<HTMLFormElement>(null);
  const exists = regions.some((region) => region.id === id);
  const isReady = () => (field.current?.reportValidity() ?? false) && (feedForm.current?.reportValidity() ?? true);

  // Navigate only while this page is still open, so that a late upload does not take the user from another view.
  const showFiles = () => field.current?.isConnected && goTo(id, "data");

  return (
    <div class="stack narrow wide">
      <Heading
        title={regions.length === 0 ? "Add your first region" : "Add a region"}
        hint="Give it an id and its files. Windcast trains a model and issues the first forecast by itself."
      />
      <label>
        Region id
        <input
          ref={field}
          value={id}
          required
          pattern="[a-z0-9][a-z0-9_\-]{0,39}"
          title="Up to 40 lower-case letters, digits, - and _"
          placeholder="north-sea"
          onInput={(event) => setId(event.currentTarget.value)}
        />
      </label>
      {exists ? (
        <Notice tone="warning" title="This region exists.">
          The files will be added to it.
        </Notice>
      ) : (
        <form ref={feedForm} onSubmit={(event) => event.preventDefault()}>
          <FeedChoice value={feeds} onChange={setFeeds} />
        </form>
      )}
      <DropZone region={id} isReady={isReady} settings={exists ? undefined : toSettings(feeds)} onSent={showFiles} />
      <DeletedRegions />
      <Card title="What a region's folder holds">
        <Table
          label="A region's files"
          rows={layout}
          columns={[
            { title: "Path", cell: ({ path }) => <code>{path}</code> },
            { title: "Content", cell: ({ content }) => content, kind: "prose" },
          ]}
        />
        <p class="muted">
          No data at hand? <code>windcast simulate sample</code> writes a folder to drop here. From a terminal,{" "}
          <code>windcast upload DIR --region ID</code> does the same as this page.
        </p>
      </Card>
    </div>
  );
}
