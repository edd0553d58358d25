import type { Ingest } from "../../records/service";
import type { Clock } from "../../text/Clock";
import { regionPath, remove } from "../api/request";
import { Confirm } from "../shell/Confirm";

interface Props {
  region: string;
  ingest: Ingest;
  clock: Clock;
  onDone: () => void;
}

/** Withdraws an upload, or reinstates one that is withdrawn. */
export function Withdraw({ region, ingest: { path, hash, uploadedAt, withdrawnAt }, clock, onDone }: Props) {
  const verb = withdrawnAt ? "Reinstate" : "Withdraw";
  const route = regionPath(region, withdrawnAt ? "withdrawals" : "files", ...path.split("/"));
  const act = (fields: FormData) => remove(route, { hash: fields.has("all") ? undefined : hash }).then(onDone);

  return (
    <Confirm label={verb} look="link" title={`${verb} ${path}?`} verb={verb} isDangerous={!withdrawnAt} act={act}>
      <p>
        {withdrawnAt ? "History will again hold" : "History will be what it would have been without"} the upload of{" "}
        {clock.moment(uploadedAt)} {clock.zone}, and any other with the same name and content. The current hour is issued again,
        and the model is trained again if this changes what it learned from. You can reverse this.
      </p>
      <label class="check">
        <input type="checkbox" name="all" /> Every upload with this name, whatever its content
      </label>
    </Confirm>
  );
}
