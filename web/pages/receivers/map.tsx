import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { ProtectedReceiver } from "../../../functions/engine/protection/common/receiver.ts";
import { reachesRadius } from "../../../functions/report/area.ts";
import { api, type Page, readAll } from "../../lib/api.ts";
import { link } from "../../lib/router.ts";
import { useAnswer } from "../../lib/use-answer.ts";
import type { ListedReceiver, Publication, StoredReceiver } from "../../lib/views.ts";
import { LOOKS, type Region, type Site, siteOf } from "../../ui/map/content.ts";
import { Legend } from "../../ui/map/legend.tsx";
import { MapView } from "../../ui/map/map.tsx";
import { Failure } from "../../ui/states.tsx";
import { readArea, receiverPath, regionsOf, sampleTrial, type Trial } from "./read-area.ts";

/** An area takes the service a moment, so with more receivers than this it is drawn only for one that is clicked. */
const MAX_AREAS = 3;
const COARSE = { radiusKm: 120, stepM: 6000 };

interface DrawnArea {
  id: string;
  trial: Trial;
  regions: Region[];
  goesFurther: boolean;
}

/** By the latest publication and the receiver's id. Any change to a rule, a receiver or the terrain is a publication. */
const drawn = new Map<string, DrawnArea>();

async function drawArea(id: string, signal: AbortSignal): Promise<DrawnArea> {
  const { items } = await api<Page<Publication>>("/v1/publications", { query: { limit: 1 }, signal });
  const key = `${items[0]?.number} ${id}`;
  const known = drawn.get(key);
  if (known) return known;
  const receiver = (await api<StoredReceiver>(receiverPath(id), { signal })).receiver as ProtectedReceiver;
  const trial = { ...sampleTrial(receiver), ...COARSE };
  const area = await readArea(receiver, trial, signal);
  const result = { id, trial, regions: regionsOf(area), goesFurther: reachesRadius(area) };
  drawn.set(key, result);
  return result;
}

function AreaCaption({ area: { id, trial, goesFurther } }: { area: DrawnArea }): VNode {
  return (
    <p class="quiet small">
      The area round <a href={link(["receivers"], { id })}>{id}</a> is for a link that radiates {trial.eirpDbw} dBW in{" "}
      {trial.bandwidthMHz} MHz toward it, from {trial.antennaHeightM} m above the ground.{" "}
      {goesFurther && `It goes on beyond the ${trial.radiusKm} km that were searched. `}
      The receiver's page draws the area for any other link.
    </p>
  );
}

interface ReceiversMapProps<S extends Site> {
  /** Drawn with the receivers. If there are any, the map is fitted to them. */
  filings?: readonly S[];
  label: string;
  onPick?(filings: S[]): void;
}

/** The protected receivers that are on the ground, with their areas. */
export function ReceiversMap<S extends Site>({ filings, label, onPick }: ReceiversMapProps<S>): VNode | null {
  const listed = useAnswer("receivers", async (signal) =>
    (await readAll<ListedReceiver>("/v1/receivers", { signal })).flatMap((each) => siteOf(each, LOOKS.receiver) ?? []),
  );
  const receivers = listed.value ?? [];
  const [picked, setPicked] = useState<Site>();
  const wanted = (receivers.length <= MAX_AREAS ? receivers : picked ? [picked] : []).map(({ name }) => name);
  const areas = useAnswer(wanted.length > 0 ? JSON.stringify(wanted) : null, (signal) =>
    Promise.all(wanted.map((id) => drawArea(id, signal))),
  );
  const content = useMemo(
    () => ({ sites: [...(filings ?? []), ...receivers], regions: areas.value?.flatMap(({ regions }) => regions) }),
    [filings, listed.value, areas.value],
  );
  const focus = useMemo(() => ({ sites: filings?.length ? filings : receivers }), [filings, listed.value]);
  const pick = (near: Site[]): void => {
    setPicked(near.find(({ look }) => look === LOOKS.receiver) ?? picked);
    onPick?.(near.filter((site): site is S => site.look !== LOOKS.receiver));
  };
  if (!filings && receivers.length === 0) return null;
  return (
    <div>
      <MapView
        content={content}
        focus={focus}
        minSpanKm={filings ? 30 : 2.4 * COARSE.radiusKm}
        label={label}
        onPick={pick}
      />
      <Legend content={content} />
      <p class="quiet small">
        {filings && "Click a mark to list its filings. "}
        {receivers.length > MAX_AREAS && "Click a receiver to draw its area. "}
        Drag to move, and double-click to zoom.
      </p>
      {wanted.length > 0 && !areas.value && !areas.error && <progress aria-label="Drawing the areas" />}
      {areas.value?.map((area) => (
        <AreaCaption area={area} />
      ))}
      <Failure error={listed.error ?? areas.error} retry={listed.error ? listed.reload : areas.reload} />
    </div>
  );
}
