import { useRef, useState } from "preact/hooks";
import { Notice } from "../../parts/Notice";
import { counted, figure, listed } from "../../text/figures";
import { Failure, WriteKeyOffer } from "../shell/Loaded";
import { useAction } from "../state/useAction";
import { droppedFrom, type Picked, pickedFrom } from "./picking";
import { place } from "./placing";
import { looseFiles, upload, uploads } from "./uploads";

const settingsPath = "region.json";

interface Props {
  region: string;
  /** Whether files may be sent now. It tells the user if not. */
  isReady?: () => boolean;
  /** A region.json to send ahead of the files. */
  settings?: string;
  onSent?: () => void;
}

export function DropZone({ region, isReady = () => true, settings, onSent }: Props) {
  const [isOver, setOver] = useState(false);
  const { problem, run } = useAction();

  const take = (picked: Promise<Picked[]>) =>
    run(async () => {
      const { placed, loose } = place(await picked);

      if (placed.length + loose.length === 0) {
        throw new Error("There was no data file among them.");
      }

      if (settings && placed.some(({ path }) => path.toLowerCase() === settingsPath)) {
        throw new Error("The files include a region.json. List the feeds in that, and choose none here.");
      }

      if (isReady()) {
        const first = settings ? [{ path: settingsPath, file: new File([settings], settingsPath) }] : [];
        looseFiles.set(loose.map((file) => ({ ...file, region })));
        await upload(region, [...first, ...placed], onSent);
      }
    });

  const hover = (event: DragEvent, isInside: boolean) => {
    event.preventDefault();
    setOver(isInside);
  };

  return (
    <>
      <div
        class={isOver ? "drop over" : "drop"}
        onDragOver={(event) => hover(event, true)}
        onDragLeave={(event) => hover(event, false)}
        onDrop={(event) => {
          hover(event, false);
          take(event.dataTransfer ? droppedFrom(event.dataTransfer) : Promise.resolve([]));
        }}
      >
        <strong>Drop files, or a region's whole folder</strong>
        <p class="muted">CSV, Excel, Parquet, JSON, XML, GRIB or NetCDF, plain or compressed</p>
        <div class="actions">
          <Picker text="Choose files" onPick={(files) => take(Promise.resolve(files))} />
          <Picker text="Choose a folder" isFolder onPick={(files) => take(Promise.resolve(files))} />
        </div>
      </div>
      <Failure title="Nothing was uploaded." problem={problem} />
      <LooseFiles region={region} onSent={onSent} />
      <UploadProgress region={region} />
    </>
  );
}

function Picker({ text, isFolder, onPick }: { text: string; isFolder?: boolean; onPick: (files: Picked[]) => void }) {
  const input = useRef<HTMLInputElement>(null);

  return (
    <>
      <button type="button" class="button" onClick={() => input.current?.click()}>
        {text}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple
        {...{ webkitdirectory: isFolder }}
        onChange={({ currentTarget }) => {
          onPick(pickedFrom(currentTarget.files));
          currentTarget.value = "";
        }}
      />
    </>
  );
}

function LooseFiles({ region, onSent }: Props) {
  const files = looseFiles.use().filter((file) => file.region === region);

  const sendTo = (folder: string) => {
    looseFiles.set([]);
    void upload(
      region,
      files.map(({ path, file }) => ({ path: `${folder}/${path}`, file })),
      onSent,
    );
  };

  return files.length === 0 ? null : (
    <Notice tone="plain" title={files.length === 1 ? "What does this file hold?" : "What do these files hold?"}>
      {listed(files.map((file) => file.path))}
      <div class="actions">
        <button class="button" onClick={() => sendTo("power")}>
          Measured power
        </button>
        <button class="button" onClick={() => sendTo("nwp")}>
          Weather runs
        </button>
        <button class="button" onClick={() => sendTo("availability")}>
          Availability notices
        </button>
        <button class="button quiet" onClick={() => looseFiles.set([])}>
          Leave out
        </button>
      </div>
    </Notice>
  );
}

function UploadProgress({ region }: Props) {
  const own = uploads.use().filter((one) => one.region === region);
  const failed = own.filter((one) => one.problem);
  const sent = own.filter((one) => one.uploadedAt).length;
  const unsent = own.length - failed.length - sent;

  return (
    <>
      {sent + unsent > 0 && (
        <div role="status">
          <p class="muted">
            {unsent > 0 ? `Sending ${counted(unsent, "file")}, reading ${figure(sent)}…` : `Reading ${counted(sent, "file")}…`}
          </p>
          <progress aria-label="Upload" />
        </div>
      )}
      {failed[0]?.problem && (
        <Notice
          tone="bad"
          title={`Not uploaded: ${listed(
            failed.map((one) => one.path),
            5,
          )}.`}
        >
          {failed[0].problem.message} <WriteKeyOffer problem={failed[0].problem} />
        </Notice>
      )}
    </>
  );
}
