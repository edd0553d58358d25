import { Card } from "../../parts/Card";
import { Table } from "../../parts/Table";
import type { DeletedRegion, Region } from "../../records/service";
import { Clock } from "../../text/Clock";
import { getAll, regionPath, remove, send } from "../api/request";
import { Confirm } from "../shell/Confirm";
import { regionChanges } from "../state/regionChanges";
import { goTo, newRegionLink } from "../state/route";
import { useLoad } from "../state/useLoad";

const utc = Clock.forZone("UTC");

export function DeleteRegion({ region }: { region: Region }) {
  const act = async () => {
    await remove(regionPath(region.id));
    location.hash = newRegionLink;
    regionChanges.set(regionChanges.value + 1);
  };

  return (
    <Confirm label="Delete region" title={`Delete ${region.name}?`} verb="Delete" isDangerous act={act}>
      <p>
        The region <code>{region.id}</code> is hidden at once, issues no more forecasts and takes no files. You can restore it
        for 14 days, under “Add a region”. After that, all its data is purged.
      </p>
    </Confirm>
  );
}

/** Shows nothing unless there is a region to restore. */
export function DeletedRegions() {
  const changes = regionChanges.use();
  const { value: deleted = [] } = useLoad("deleted", () => getAll<DeletedRegion>("regions", { deleted: "true" }), {
    when: changes,
  });

  const restore = ({ id, name }: DeletedRegion) => {
    const act = async () => {
      await send("POST", regionPath(id, "restore"));
      regionChanges.set(regionChanges.value + 1);
      goTo(id, "data");
    };

    return (
      <Confirm label="Restore" look="link" title={`Restore ${name}?`} verb="Restore" act={act}>
        <p>It comes back with all its data, and issues forecasts again from the next hour.</p>
      </Confirm>
    );
  };

  return deleted.length === 0 ? null : (
    <Card title="Deleted regions" hint="Their ids cannot be used for a new region until they are purged.">
      <Table
        label="Deleted regions"
        rows={deleted}
        columns={[
          { title: "Id", cell: ({ id }) => <code>{id}</code> },
          { title: "Name", cell: ({ name }) => name, kind: "prose" },
          { title: "Restorable until (UTC)", cell: ({ restorableUntil }) => utc.moment(restorableUntil) },
          { title: "Action", cell: restore },
        ]}
      />
    </Card>
  );
}
