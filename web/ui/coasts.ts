import { mesh } from "topojson-client";
import atlas from "world-atlas/land-50m.json";
import type { Outline } from "./map-drawing.ts";

type Topology = Parameters<typeof mesh>[0];
type Land = Parameters<typeof mesh>[1];

/** Natural Earth's coasts at 1:50 million. Borders are left out: some are disputed, and no rule depends on them. */
export const coasts = mesh(atlas as unknown as Topology, atlas.objects.land as Land).coordinates as Outline[];
