import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { useColours } from "../../lib/use-colours.ts";
import { count } from "../../lib/words.ts";
import { useWidth } from "../figures.tsx";
import { type MapContent, pointsOf, type Site } from "./content.ts";
import { drawRegions, drawSites } from "./draw-content.ts";
import { type Drawing, drawCountryNames, drawGlobe, drawGraticule, drawLand, drawScale } from "./draw-ground.ts";
import { type Geography, useGeography } from "./use-geography.ts";
import { dragged, fitted, kmPerPixel, onScreen, type Point, type View, zoomed } from "./view.ts";

const REACH_PX = 10;
const STEP_PX = 80;
const MAX_CLICK_DRIFT_PX = 4;
/** A view that is narrower than this gets a globe. */
const CLOSE_VIEW_KM = 1000;

const KEYS: Record<string, (view: View) => View> = {
  ArrowLeft: (view) => dragged(view, [STEP_PX, 0]),
  ArrowRight: (view) => dragged(view, [-STEP_PX, 0]),
  ArrowUp: (view) => dragged(view, [0, STEP_PX]),
  ArrowDown: (view) => dragged(view, [0, -STEP_PX]),
  "+": (view) => zoomed(view, 2),
  "=": (view) => zoomed(view, 2),
  "-": (view) => zoomed(view, 0.5),
};

interface MapProps<S extends Site> {
  /** The map is drawn again whenever this is another object. */
  content: MapContent<S>;
  /** What to have in view at first, if not all of the content. */
  focus?: MapContent;
  /** What it shows, as a sentence. */
  label: string;
  /** A small map leaves a finger free to scroll the page. */
  isSmall?: boolean;
  /** The first view is at least this broad. */
  minSpanKm?: number;
  /** After a click, with the sites that are near it. */
  onPick?(sites: S[]): void;
}

function draw(drawing: Drawing, { sites, regions = [] }: MapContent, geography: Geography | undefined): void {
  const { pen, view } = drawing;
  pen.canvas.width = view.width * devicePixelRatio;
  pen.canvas.height = view.height * devicePixelRatio;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineJoin = "round";
  if (geography) drawLand(drawing, geography);
  drawGraticule(drawing);
  if (geography) drawCountryNames(drawing, geography);
  drawRegions(drawing, regions);
  drawSites(drawing, sites);
  drawScale(drawing);
  if (geography && kmPerPixel(view) * view.width < CLOSE_VIEW_KM) drawGlobe(drawing, geography);
}

function Hint({ sites: [first, ...others], at: [x, y] }: { sites: readonly Site[]; at: Point }): VNode | null {
  if (!first) return null;
  return (
    <span class="map-hint" style={{ left: `${x}px`, top: `${y}px` }}>
      <b>{first.name}</b> {others.length > 0 ? `and ${count(others.length)} more` : first.look.name}
    </span>
  );
}

/** Land, borders, a scale and the content. It can be dragged and zoomed, by pointer or keyboard. */
export function MapView<S extends Site>(props: MapProps<S>): VNode {
  const { content, focus = content, label, isSmall = false, minSpanKm = 60, onPick } = props;
  const [box, width] = useWidth();
  const height = Math.round(isSmall ? 230 : Math.min(560, Math.max(340, width * 0.6)));
  const canvas = useRef<HTMLCanvasElement>(null);
  const [geography, colours] = [useGeography(), useColours()];
  const [chosen, setView] = useState<View>();
  const [hovered, setHovered] = useState<Point>();
  const whole = useMemo(() => fitted(pointsOf(focus), { width, height }, minSpanKm), [focus, width]);
  const view = useMemo(() => (chosen ? { ...chosen, width, height } : whole), [chosen, whole]);
  const drag = useRef<{ from: Point; view: View }>(undefined);

  useEffect(() => {
    const pen = canvas.current?.getContext("2d");
    if (pen && width > 0) draw({ pen, view, colours }, content, geography);
  }, [view, content, geography, colours]);

  const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => [offsetX, offsetY];
  const since = ([x, y]: Point, event: MouseEvent): Point => [event.offsetX - x, event.offsetY - y];
  const sitesNear = ([x, y]: Point): S[] =>
    content.sites.filter(({ at }) => {
      const [siteX, siteY] = onScreen(view, at);
      return Math.abs(siteX - x) <= REACH_PX && Math.abs(siteY - y) <= REACH_PX;
    });
  const leave = (): void => {
    drag.current = undefined;
    setHovered(undefined);
  };
  return (
    <div ref={box} class={isSmall ? "map small-map" : "map"}>
      <canvas
        ref={canvas}
        tabIndex={0}
        role="img"
        aria-label={`${label} Arrow keys move it, and plus and minus zoom.`}
        aria-busy={!geography}
        style={{ height: `${height}px` }}
        onKeyDown={(event) => {
          const move = event.ctrlKey || event.metaKey || event.altKey ? undefined : KEYS[event.key];
          if (!move) return;
          event.preventDefault();
          setView(move(view));
        }}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          drag.current = { from: pointOf(event), view };
          setHovered(undefined);
        }}
        onPointerMove={(event) => {
          if (drag.current) setView(dragged(drag.current.view, since(drag.current.from, event)));
          else if (onPick) setHovered(pointOf(event));
        }}
        onPointerUp={(event) => {
          if (drag.current && Math.hypot(...since(drag.current.from, event)) < MAX_CLICK_DRIFT_PX)
            onPick?.(sitesNear(pointOf(event)));
          leave();
        }}
        onPointerCancel={leave}
        onPointerLeave={leave}
        onDblClick={(event) => setView(zoomed(view, 3, pointOf(event)))}
        onWheel={(event) => {
          // The wheel scrolls the page until the map has been clicked. A pinch on a trackpad comes with the control key.
          if (!event.ctrlKey && document.activeElement !== event.currentTarget) return;
          event.preventDefault();
          setView(
            zoomed(view, 2 ** (-Math.sign(event.deltaY) * Math.min(0.5, Math.abs(event.deltaY) / 100)), pointOf(event)),
          );
        }}
      />
      {hovered && <Hint sites={sitesNear(hovered)} at={hovered} />}
      <div class="map-buttons">
        <button type="button" aria-label="Zoom in" onClick={() => setView(zoomed(view, 2))}>
          +
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => setView(zoomed(view, 0.5))}>
          −
        </button>
        <button type="button" onClick={() => setView(undefined)}>
          Fit
        </button>
      </div>
    </div>
  );
}
