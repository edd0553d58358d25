import { regionPath, request } from "../api/request";
import { total } from "./outlook";

/** A plain link could not carry the key. The whole region's file holds every series. */
export async function downloadCsv(region: string, series: string): Promise<void> {
  const reply = await request(regionPath(region, "forecasts", "latest"), {
    format: "csv",
    series: series === total ? undefined : series,
  });
  const link = document.createElement("a");

  link.download = /filename="?([^";]+)/.exec(reply.headers.get("Content-Disposition") ?? "")?.[1] ?? `${region}.csv`;
  link.href = URL.createObjectURL(await reply.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
