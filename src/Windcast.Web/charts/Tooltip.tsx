import { Swatch } from "./Legend";
import type { Place, Tip } from "./probe";

interface Props {
  tip: Tip;
  place: Place;
  width: number;
  top: number;
  bottom: number;
  zoom: number;
}

const gap = 14;
const typicalWidth = 210;

export function Tooltip({ tip, place, width, top, bottom, zoom }: Props) {
  const pixels = (length: number) => `${length * zoom}px`;
  const [before, after] = [place.x, width - place.x];
  const clear = (offset: number) => pixels(Math.max(0, Math.min(offset + gap, width - typicalWidth)));
  const side = before > after ? { right: clear(after) } : { left: clear(before) };

  return (
    <>
      {place.y === undefined ? (
        <div class="cursor" style={{ left: pixels(place.x), top: pixels(top), height: pixels(bottom - top) }} />
      ) : (
        <div class="ring" style={{ left: pixels(place.x), top: pixels(place.y) }} />
      )}
      <div class="tooltip" style={{ ...side, top: pixels(place.y === undefined ? top + gap : Math.max(0, place.y - 3 * gap)) }}>
        <strong>{tip.title}</strong>
        {tip.rows.map(({ label, value, ink }) => (
          <div key={label}>
            {ink && <Swatch ink={ink} />}
            <span>{label}</span> <b>{value}</b>
          </div>
        ))}
      </div>
    </>
  );
}
