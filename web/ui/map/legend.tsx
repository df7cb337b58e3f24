import type { VNode } from "preact";
import { LOOKS, type MapContent } from "./content.ts";

/** The key to what is on a map, worst first. */
export function Legend({ content: { sites, regions = [] } }: { content: MapContent }): VNode {
  const looks = Object.values(LOOKS).filter((look) => sites.some((site) => site.look === look));
  const washes = new Map(regions.map((region) => [region.name, region]));
  return (
    <ul class="legend" aria-label="Key">
      {looks.reverse().map(({ name, colour, shape }) => (
        <li>
          <svg viewBox="-9 -9 18 18" aria-hidden="true" style={{ color: `var(--${colour})` }}>
            <polygon points={shape.join(" ")} fill="currentColor" />
          </svg>
          {name}
        </li>
      ))}
      {[...washes.values()].map(({ name, colour, isOutline }) => (
        <li>
          <svg viewBox="-9 -9 18 18" aria-hidden="true" style={{ color: `var(--${colour})` }}>
            <circle
              r={7}
              stroke="currentColor"
              stroke-dasharray={isOutline ? "3 2" : undefined}
              fill="currentColor"
              fill-opacity={isOutline ? 0 : 0.16}
            />
          </svg>
          {name}
        </li>
      ))}
    </ul>
  );
}
