import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

const usualFontPixels = 16;

/** An element's width, in pixels that grow with the page's type: on a wall screen, charts are drawn small and scaled up. */
export function useWidth(element: RefObject<HTMLElement | null>) {
  const [pixels, setPixels] = useState(0);

  useLayoutEffect(() => {
    const measure = () => setPixels(element.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    observer.observe(element.current ?? document.body);
    measure();

    return () => observer.disconnect();
  }, [element]);

  const zoom = parseFloat(getComputedStyle(document.documentElement).fontSize) / usualFontPixels;
  return { width: pixels / zoom, zoom };
}
