import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Area } from "../../../functions/engine/protection/area/area-schema.ts";
import type { ProtectedReceiver } from "../../../functions/engine/protection/common/receiver.ts";
import { areaGeoJson, areaSentences } from "../../../functions/report/area.ts";
import { plainWords } from "../../../functions/report/words/plain-words.ts";
import { save } from "../../lib/download.ts";
import { useAnswer } from "../../lib/use-answer.ts";
import { Panel } from "../../ui/controls.tsx";
import { LOOKS, siteOf } from "../../ui/map/content.ts";
import { Legend } from "../../ui/map/legend.tsx";
import { MapView } from "../../ui/map/map.tsx";
import { Assumptions } from "../../ui/report.tsx";
import { Failure } from "../../ui/states.tsx";
import { readArea, regionsOf, sampleTrial, type Trial } from "./read-area.ts";

const FIELDS: Record<keyof Trial, string> = {
  frequencyMHz: "Frequency (MHz)",
  bandwidthMHz: "Bandwidth (MHz)",
  eirpDbw: "E.i.r.p. (dBW)",
  antennaGainDbi: "Antenna gain (dBi)",
  antennaHeightM: "Antenna height (m)",
  azimuthDeg: "Azimuth (°)",
  radiusKm: "Radius (km)",
  stepM: "Cell (m)",
};

function AreaView({ area }: { area: Area }): VNode {
  const { cells, grid, receiverId, terrain } = area;
  const isWhole = cells.length === grid.rows;
  const content = useMemo(() => {
    const site = siteOf({ ...grid, id: receiverId }, LOOKS.receiver);
    return { sites: site ? [site] : [], regions: regionsOf(area) };
  }, [area]);
  const download = (): void =>
    save(`${receiverId}-area.geojson`, new Blob([JSON.stringify(areaGeoJson(area))], { type: "application/geo+json" }));
  return (
    <>
      {!isWhole && <progress aria-label="Rows drawn" value={cells.length} max={grid.rows} />}
      <MapView content={content} minSpanKm={1} label="Map of the area round the receiver." />
      <Legend content={content} />
      {isWhole && (
        <>
          <p role="status">{plainWords(areaSentences(area).join(" "), [receiverId])}</p>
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

/** Where a link of the user's choosing would exceed the receiver's criteria. */
export function AreaPanel({ receiver }: { receiver: ProtectedReceiver }): VNode {
  const [request, setRequest] = useState<{ pressedAt: number; trial: Trial }>();
  const [area, setArea] = useState<Area>();
  const { error, value: isDone } = useAnswer(
    request ? String(request.pressedAt) : null,
    async (signal) => request && readArea(receiver, request.trial, signal, setArea),
  );
  const initial = sampleTrial(receiver);
  const draw = (event: SubmitEvent): void => {
    event.preventDefault();
    const given = [...new FormData(event.target as HTMLFormElement)].filter(([, value]) => value !== "");
    const values = Object.fromEntries(given.map(([name, value]) => [name, Number(value)]));
    setArea(undefined);
    setRequest({ pressedAt: Date.now(), trial: { ...initial, ...values } });
  };
  const isRunning = request && !isDone && !error;
  return (
    <Panel title="Where a link may not go">
      <form class="area-form" onSubmit={draw}>
        {(Object.keys(FIELDS) as (keyof Trial)[]).map((name) => (
          <label>
            <span>{FIELDS[name]}</span>
            <input
              name={name}
              type="number"
              step="any"
              required={name in initial}
              placeholder={name in initial ? undefined : "At the receiver"}
              defaultValue={initial[name]}
            />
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
