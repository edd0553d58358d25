import type { Time } from "../../records/common";
import type { Ingest } from "../../records/service";
import { asProblem, Problem, regionPath, send } from "../api/request";
import { Store } from "../state/Store";
import type { Picked } from "./picking";

/** A file that the service has not yet given an outcome for. */
export interface Upload extends Picked {
  region: string;
  /** Set once the service has it. */
  uploadedAt?: Time;
  problem?: Problem;
}

/** 100 MiB. Above it, the Functions host in Azure takes the whole file and then answers with an empty 500. */
const maxUploadBytes = 104_857_600;

/** Uploads are kept outside the view, so that they continue while the user looks at other views. */
export const uploads = new Store<Upload[]>([]);

/** Files that wait for the user to say what they hold. */
export const looseFiles = new Store<Upload[]>([]);

addEventListener("beforeunload", (event) => {
  if (uploads.value.some((upload) => !upload.uploadedAt && !upload.problem)) {
    event.preventDefault();
  }
});

/** Sends files one at a time and in order, because the latest upload of a reading wins. */
export async function upload(region: string, files: Picked[], onSent?: () => void): Promise<void> {
  const tooLarge = new Problem("A file can have at most 100 MiB here. Compress or split it, or send it with windcast upload.");
  const batch = files.map(({ path, file }): Upload => ({
    region,
    path,
    file,
    problem: file.size > maxUploadBytes ? tooLarge : undefined,
  }));
  uploads.set([...uploads.value.filter((earlier) => !earlier.problem), ...batch]);

  for (const one of batch.filter(({ problem }) => !problem)) {
    const outcome = await send<{ uploadedAt: Time }>("PUT", regionPath(region, "files", ...one.path.split("/")), one.file).then(
      ({ uploadedAt }) => ({ ...one, uploadedAt }),
      (error: unknown) => ({ ...one, problem: asProblem(error) }),
    );

    uploads.set(uploads.value.map((other) => (other === one ? outcome : other)));

    if (outcome.uploadedAt) {
      onSent?.();
    }
  }
}

/** Forgets the uploads whose outcomes have come. */
export function settle(region: string, outcomes: Ingest[]): void {
  const known = new Set(outcomes.map(({ path, uploadedAt }) => `${Date.parse(uploadedAt)} ${path}`));
  uploads.set(
    uploads.value.filter((one) => one.region !== region || !known.has(`${Date.parse(one.uploadedAt ?? "")} ${one.path}`)),
  );
}
