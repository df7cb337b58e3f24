import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Verdict } from "../../functions/engine/model/verdict.ts";
import { positionName } from "../lib/words.ts";
import { LOOKS, type Placed, type Site, siteOf } from "./map/content.ts";
import { MapView } from "./map/map.tsx";
import { useGeography } from "./map/use-geography.ts";

/** A lone station is shown with enough round it to have a coast or a border in view; a hop, with both its ends apart. */
const SPANS_KM = { station: 400, hop: 15 };

interface SiteMapProps {
  /** They may be half filled in. Those with no position are left out. */
  filings: Placed | readonly Placed[];
  verdict?: Verdict | null | undefined;
  /** Draws them as protected receivers, which have no verdict. */
  isReceiver?: boolean;
}

function Located({ sites, first: { position, farEnd } }: { sites: Site[]; first: Site }): VNode {
  const geography = useGeography();
  const country = useMemo(() => geography?.countryAt(position), [geography, ...position]);
  const place = [positionName(position[1], position[0]), geography && (country ?? "at sea or on the coast")];
  const caption = place.filter(Boolean).join(" · ");
  return (
    <figure>
      <MapView
        key={position.join()}
        isSmall
        content={useMemo(() => ({ sites }), [JSON.stringify(sites)])}
        minSpanKm={farEnd ? SPANS_KM.hop : SPANS_KM.station}
        label={`Map of the site at ${caption}.`}
      />
      <figcaption>{caption}</figcaption>
    </figure>
  );
}

/** A small map of where filings are and which way they point. It is nothing until one of them has a position. */
export function SiteMap({ filings, verdict, isReceiver }: SiteMapProps): VNode | null {
  const look = LOOKS[isReceiver ? "receiver" : (verdict ?? "unchecked")];
  const sites = [filings].flat().flatMap((filing) => siteOf(filing, look) ?? []);
  const [first] = sites;
  return first ? <Located sites={sites} first={first} /> : null;
}
