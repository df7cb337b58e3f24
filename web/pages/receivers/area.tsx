import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Area } from "../../../functions/engine/protection/area/area-schema.ts";
import { joinAreas } from "../../../functions/engine/protection/area/join.ts";
import type { ProtectedReceiver } from "../../../functions/engine/protection/common/receiver.ts";
import { areaGeoJson, areaSentences, outlinesOf } from "../../../functions/report/area.ts";
import { BLUE, PALE_BLUE, PALE_RED, PAPER, RED, STONE } from "../../../functions/report/plots/theme.ts";
import { api, type Query, Refusal } from "../../lib/api.ts";
import { save } from "../../lib/download.ts";
import { useAnswer } from "../../lib/use-answer.ts";
import { Panel } from "../../ui/controls.tsx";
import { MapCanvas } from "../../ui/map-canvas.tsx";
import { type MapContent, type Outline, RECEIVER_LOOK } from "../../ui/map-drawing.ts";
import { Assumptions } from "../../ui/report.tsx";
import { Failure } from "../../ui/states.tsx";

const FIELDS = {
  frequencyMHz: "Frequency (MHz)",
  bandwidthMHz: "Bandwidth (MHz)",
  eirpDbw: "E.i.r.p. (dBW)",
  antennaGainDbi: "Antenna gain (dBi)",
  antennaHeightM: "Height above ground (m)",
  azimuthDeg: "Azimuth (°), if not toward the receiver",
  radiusKm: "Radius (km)",
  stepM: "Cell (m)",
};
type Values = Partial<Record<keyof typeof FIELDS, number>>;

interface Request {
  /** Tells one press of the button from the next. */
  number: number;
  body: object;
  query: Query;
}

function requestOf(number: number, { radiusKm, stepM, ...link }: Values, receiver: ProtectedReceiver): Request {
  // With no terrain in the service, the transmitter stands on ground as high as the receiver's.
  const groundM = (receiver.antennaAltitudeM ?? 0) - (receiver.antennaHeightM ?? 0);
  const antennaAltitudeM = groundM + (link.antennaHeightM ?? 0);
  return {
    number,
    body: { kind: "fixed-station", id: "this link", ...link, antennaAltitudeM },
    query: { radiusKm, stepM, aim: link.azimuthDeg === undefined ? "receiver" : "filed" },
  };
}

/** The edge of what was looked at, on a sphere. */
function rimOf({ grid, radiusKm, stepM }: Area): Outline {
  const radians = Math.PI / 180;
  const [arc, from] = [((grid.rowDeg * 1000 * radiusKm) / stepM) * radians, grid.latitudeDeg * radians];
  return Array.from({ length: 181 }, (_, index) => {
    const bearing = 2 * index * radians;
    const to = Math.asin(Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing));
    return [grid.longitudeDeg + Math.asin((Math.sin(bearing) * Math.sin(arc)) / Math.cos(to)) / radians, to / radians];
  });
}

function contentOf(area: Area): MapContent {
  return {
    sites: [{ at: [area.grid.longitudeDeg, area.grid.latitudeDeg], look: RECEIVER_LOOK }],
    regions: [
      { polygons: [[rimOf(area)]], fill: PAPER, stroke: STONE },
      { polygons: outlinesOf(area, "undecided"), fill: PALE_BLUE, stroke: PALE_BLUE },
      { polygons: outlinesOf(area, "exceeded"), fill: PALE_RED, stroke: RED },
    ],
  };
}

function AreaView({ area }: { area: Area }): VNode {
  const { cells, grid, receiverId, terrain } = area;
  const isWhole = cells.length === grid.rows;
  const download = (): void =>
    save(`${receiverId}-area.geojson`, new Blob([JSON.stringify(areaGeoJson(area))], { type: "application/geo+json" }));
  return (
    <>
      {!isWhole && <progress aria-label="Rows drawn" value={cells.length} max={grid.rows} />}
      <MapCanvas content={useMemo(() => contentOf(area), [area])} label="Map of the area round the receiver." />
      <p class="legend">
        {[
          [RED, "▩", "Exceeds a criterion"],
          [BLUE, "▢", "Undecided"],
          [RECEIVER_LOOK.colour, RECEIVER_LOOK.sign, "Receiver"],
        ].map(([color, sign, name]) => (
          <span>
            <span style={{ color }}>{sign}</span> {name}
          </span>
        ))}
      </p>
      {isWhole && (
        <>
          <p role="status">{areaSentences(area).join(" ")}</p>
          {!!terrain?.files.length && <p class="quiet">Terrain: {terrain.files.map(({ name }) => name).join(", ")}</p>}
          <Assumptions assumptions={area.assumptions} />
          <p class="toolbar">
            <button type="button" onClick={download}>
              Download GeoJSON
            </button>
          </p>
        </>
      )}
    </>
  );
}

/** Where a link of the user's choosing would exceed the receiver's criteria. The service gives it a few rows at a time. */
export function AreaPanel({ path, receiver }: { path: string; receiver: ProtectedReceiver }): VNode {
  const [request, setRequest] = useState<Request>();
  const [area, setArea] = useState<Area>();
  const { error, value: isDone } = useAnswer(request ? String(request.number) : null, async (signal) => {
    const { body, query } = request as Request;
    let sofar: Area | undefined;
    while (!sofar || sofar.cells.length < sofar.grid.rows) {
      const firstRow = sofar?.cells.length;
      const part = await api<Area>(`${path}/area`, { body, query: { ...query, firstRow }, signal });
      if (sofar && part.ruleSetDigest !== sofar.ruleSetDigest)
        throw new Refusal("The rules changed while the area was being drawn. Draw it again.");
      sofar = sofar ? joinAreas([sofar, part]) : part;
      if (!signal.aborted) setArea(sofar);
    }
    return true;
  });
  const initial: Values = {
    frequencyMHz: receiver.frequencyMHz,
    bandwidthMHz: Math.min(28, receiver.bandwidthMHz),
    eirpDbw: 20,
    antennaGainDbi: 38,
    antennaHeightM: 30,
    radiusKm: 30,
    stepM: 500,
  };
  const draw = (event: SubmitEvent): void => {
    event.preventDefault();
    const given = [...new FormData(event.target as HTMLFormElement)].filter(([, value]) => value !== "");
    const values = Object.fromEntries(given.map(([name, value]) => [name, Number(value)]));
    setArea(undefined);
    setRequest(requestOf(Date.now(), values, receiver));
  };
  const isRunning = request && !isDone && !error;
  return (
    <Panel title="Where a link may not go">
      <form class="area-form" onSubmit={draw}>
        {(Object.keys(FIELDS) as (keyof Values)[]).map((name) => (
          <label>
            <span>{FIELDS[name]}</span>
            <input name={name} type="number" step="any" required={name in initial} defaultValue={initial[name]} />
          </label>
        ))}
        <p class="toolbar">
          <button type="submit" class="primary">
            Draw the area
          </button>
          {isRunning && (
            <button type="button" onClick={() => setRequest(undefined)}>
              Stop
            </button>
          )}
        </p>
      </form>
      <Failure error={error} />
      {isRunning && !area && <progress aria-label="Rows drawn" />}
      {area && <AreaView area={area} />}
    </Panel>
  );
}
