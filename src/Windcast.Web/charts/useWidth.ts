import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

const defaultFontPixels = 16;

/** An element's width, divided by the page's font zoom. On a wall screen, charts are drawn small and then scaled up. */
export function useWidth(element: RefObject<HTMLElement | null>) {
  const [pixels, setPixels] = useState(0);

  useLayoutEffect(() => {
    const measure = () => setPixels(element.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(element.current ?? document.body);
    measure();

    return () => observer.disconnect();
  }, [element]);

  const zoom = parseFloat(getComputedStyle(document.documentElement).fontSize) / defaultFontPixels;
  return { width: pixels / zoom, zoom };
}
