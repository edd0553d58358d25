import * as Plot from "@observablehq/plot";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { nearest, type Place, type Probe, stepFor } from "./probe";
import { Tooltip } from "./Tooltip";
import { useWidth } from "./useWidth";

interface Props<Point> {
  label: string;
  options: (width: number) => Plot.PlotOptions;
  probe?: Probe<Point>;
}

interface Drawn {
  places: Place[];
  /** The top and bottom of the plot area, in pixels. */
  top: number;
  bottom: number;
}

const frame = { marginTop: 28, marginRight: 16, marginBottom: 42, marginLeft: 44, height: 280, figure: false };

/** A plot that fills its container's width, and shows its values in a tooltip, by pointer or arrow keys. */
export function Chart<Point>({ label, options, probe }: Props<Point>) {
  const canvas = useRef<HTMLDivElement>(null);
  const drawn = useRef<Drawn>({ places: [], top: 0, bottom: 0 });
  const { width, zoom } = useWidth(canvas);
  const [active, setActive] = useState<number>();

  useLayoutEffect(() => {
    if (width > 0) {
      const all = { ...frame, width, ...options(width) };
      const plot = draw(all);
      canvas.current?.replaceChildren(plot);
      drawn.current = {
        places: probe ? locatePoints(plot, probe) : [],
        top: all.marginTop,
        bottom: all.height - all.marginBottom,
      };
    }
  }, [options, probe, width]);

  // A tooltip's place belongs to the old width, and could lie outside the page.
  useLayoutEffect(() => setActive(undefined), [width]);

  const under = (event: MouseEvent) => {
    const box = canvas.current?.getBoundingClientRect() ?? { left: 0, top: 0 };
    return nearest(drawn.current.places, (event.clientX - box.left) / zoom, (event.clientY - box.top) / zoom);
  };

  const pick = (index: number | undefined) => {
    const picked = probe?.points[index ?? -1];

    if (picked !== undefined) {
      probe?.onPick?.(picked);
    }
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const next = stepFor(event.key, active, probe?.points.length ?? 0);

    if (next !== undefined) {
      event.preventDefault();
      setActive(next);
    } else if (event.key === "Enter") {
      pick(active);
    } else if (event.key === "Escape") {
      setActive(undefined);
    }
  };

  const [point, place] = [probe?.points[active ?? -1], drawn.current.places[active ?? -1]];

  return (
    <div
      class={probe?.onPick && place ? "chart picking" : "chart"}
      role="group"
      aria-roledescription="chart"
      aria-label={probe ? `${label}. The arrow keys read its values.` : label}
      tabIndex={probe ? 0 : undefined}
      onPointerMove={(event) => setActive(under(event))}
      onPointerDown={(event) => setActive(under(event))}
      onPointerLeave={(event) => event.pointerType === "mouse" && setActive(undefined)}
      onClick={(event) => pick(under(event))}
      onKeyDown={onKeyDown}
      onBlur={() => setActive(undefined)}
    >
      <div ref={canvas} aria-hidden="true" />
      <div aria-live="polite">
        {probe && point !== undefined && place && (
          <Tooltip
            tip={probe.tip(point)}
            place={place}
            width={width}
            zoom={zoom}
            top={drawn.current.top}
            bottom={drawn.current.bottom}
          />
        )}
      </div>
    </div>
  );
}

function draw(options: Plot.PlotOptions) {
  const axis = { tickSize: 0, tickPadding: 8, labelArrow: false };
  const plot = Plot.plot({
    ...options,
    x: { ...axis, labelAnchor: "center", labelOffset: 38, ...options.x },
    y: { ...axis, ...options.y },
  });

  // The pages' policy forbids inline styles, so charts.css stands in for the sheet that Plot adds.
  plot.querySelector("style")?.remove();
  return plot;
}

function locatePoints<Point>(plot: Plot.Plot, { points, at }: Probe<Point>): Place[] {
  const [projection, x, y] = [plot.scale("projection"), plot.scale("x"), plot.scale("y")];

  return points.map(at).map(([across, up]) => {
    const [left, top] = projection?.apply([across, up ?? 0]) ?? [Number(x?.apply(across)), Number(y?.apply(up))];
    return { x: left, y: up === undefined ? undefined : top };
  });
}
