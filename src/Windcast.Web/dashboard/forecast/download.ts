import { downloadFile, regionPath } from "../api/request";
import { total } from "./outlook";

/** The whole region's file holds every series. */
export async function downloadCsv(region: string, series: string): Promise<void> {
  await downloadFile(regionPath(region, "forecasts", "latest"), {
    format: "csv",
    series: series === total ? undefined : series,
  });
}
