import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Figure } from "../../functions/report/charts/figure.ts";
import { Plot } from "../../functions/report/plots/plot.tsx";
import { plainWords } from "../../functions/report/words/plain-words.ts";

export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setWidth(box.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(measure);
    if (box.current) observer.observe(box.current);
    measure();
    return () => observer.disconnect();
  }, []);
  return [box, width];
}

export function FigureView({ figure, captioned = true }: { figure: Figure; captioned?: boolean }): VNode {
  const [box, width] = useWidth();
  return (
    <figure>
      <div ref={box}>{width > 0 && <Plot figure={figure} width={width} />}</div>
      {captioned && <figcaption>{plainWords(figure.description)}</figcaption>}
    </figure>
  );
}

interface FiguresProps {
  figures: readonly Figure[];
  label?: string;
  note?: string | undefined;
}

export function Figures({ figures, label = "Plots", note }: FiguresProps): VNode | null {
  if (figures.length === 0) return null;
  return (
    <section class="panel figures" aria-label={label}>
      {note && <p class="quiet">{note}</p>}
      {figures.map((figure) => (
        <FigureView figure={figure} />
      ))}
    </section>
  );
}
