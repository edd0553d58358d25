export interface Picked {
  /** Within what was dropped or chosen, with forward slashes. */
  path: string;
  file: File;
}

export function pickedFrom(files: FileList | null): Picked[] {
  return [...(files ?? [])].map((file) => ({ path: file.webkitRelativePath || file.name, file }));
}

/**
 * Lists the dropped files, with those in folders. The items are valid only during the event, so they are read before any
 * await.
 */
export async function droppedFrom(transfer: DataTransfer): Promise<Picked[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.length > 0 ? (await Promise.all(entries.map(filesUnder))).flat() : pickedFrom(transfer.files);
}

async function filesUnder(entry: FileSystemEntry): Promise<Picked[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), file }];
  }

  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Picked[] = [];
  let batch: FileSystemEntry[];

  do {
    batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    found.push(...(await Promise.all(batch.map(filesUnder))).flat());
  } while (batch.length > 0);

  return found;
}
