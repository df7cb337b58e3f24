import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { useAnswer } from "../lib/use-answer.ts";
import { useWidth } from "./figures.tsx";
import { drawMap, fitted, type MapContent, moved, type Position, project, type View } from "./map-drawing.ts";

const REACH_PX = 10;
const MOVES: Record<string, [Position, number?]> = {
  ArrowLeft: [[80, 0]],
  ArrowRight: [[-80, 0]],
  ArrowUp: [[0, 80]],
  ArrowDown: [[0, -80]],
  "+": [[0, 0], 2],
  "=": [[0, 0], 2],
  "-": [[0, 0], 0.5],
};

interface MapProps {
  /** The map is drawn again whenever this is another object. */
  content: MapContent;
  /** What it shows, as a sentence. */
  label: string;
  /** After a click, with a test of whether a place is near it. */
  onPick?(isNear: (at: Position) => boolean): void;
}

/** A map with coasts, which can be dragged and zoomed. */
export function MapCanvas({ content, label, onPick }: MapProps): VNode {
  const [box, width] = useWidth();
  const size = { width, height: Math.min(520, Math.max(320, width * 0.6)) };
  const canvas = useRef<HTMLCanvasElement>(null);
  const coasts = useAnswer("coasts", () => import("./coasts.ts")).value?.coasts;
  const [chosen, setView] = useState<View>();
  const whole = useMemo(() => fitted(content, size), [content, width]);
  const view = chosen ?? whole;
  const drag = useRef<{ from: Position; view: View }>(undefined);

  useEffect(() => {
    const pen = canvas.current?.getContext("2d");
    if (!pen || width === 0) return;
    pen.canvas.width = size.width * devicePixelRatio;
    pen.canvas.height = size.height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    drawMap(pen, view, size, coasts ?? [], content);
  }, [view, width, coasts, content]);

  const dragged = ({ offsetX, offsetY }: PointerEvent, [x, y]: Position): Position => [offsetX - x, offsetY - y];
  return (
    <div ref={box} class="map">
      <canvas
        ref={canvas}
        tabIndex={0}
        role="img"
        aria-label={`${label} Arrow keys move it, and plus and minus zoom.`}
        style={{ height: `${size.height}px` }}
        onKeyDown={(event) => {
          const move = event.ctrlKey || event.metaKey || event.altKey ? undefined : MOVES[event.key];
          if (!move) return;
          event.preventDefault();
          setView(moved(view, ...move));
        }}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          drag.current = { from: [event.offsetX, event.offsetY], view };
        }}
        onPointerMove={(event) => drag.current && setView(moved(drag.current.view, dragged(event, drag.current.from)))}
        onPointerUp={(event) => {
          if (drag.current && Math.hypot(...dragged(event, drag.current.from)) < 4)
            onPick?.((at) => {
              const [x, y] = project(view, size, at);
              return Math.hypot(x - event.offsetX, y - event.offsetY) <= REACH_PX;
            });
          drag.current = undefined;
        }}
        onDblClick={({ offsetX, offsetY }) => setView(moved(view, [width / 2 - offsetX, size.height / 2 - offsetY], 3))}
      />
      <div class="toolbar">
        <button type="button" aria-label="Zoom in" onClick={() => setView(moved(view, [0, 0], 2))}>
          +
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => setView(moved(view, [0, 0], 0.5))}>
          −
        </button>
        <button type="button" onClick={() => setView(undefined)}>
          Fit
        </button>
      </div>
    </div>
  );
}
