import type { mesh } from "topojson-client";

type Arguments = Parameters<typeof mesh>;

/** Natural Earth's land at 1:50 million, as TopoJSON. */
export function loadLand(): Arguments[0] & { objects: { land: Arguments[1] } };
