import { useEffect, useState } from "preact/hooks";
import { type ColourName, DARK_SCREEN, PALETTE } from "../../functions/report/plots/palette.ts";

export type Colours = Record<ColourName, string>;

const coloursOf = (scheme: 0 | 1): Colours =>
  Object.fromEntries(Object.entries(PALETTE).map(([name, pair]) => [name, pair[scheme]])) as Colours;

const [LIGHT, DARK] = [coloursOf(0), coloursOf(1)];

/** The theme's colours, for a canvas, which cannot read CSS variables. */
export function useColours(): Colours {
  const [isDark, setDark] = useState(() => matchMedia(DARK_SCREEN).matches);
  useEffect(() => {
    const media = matchMedia(DARK_SCREEN);
    const update = (): void => setDark(media.matches);
    media.addEventListener("change", update);
    return () => media.removeEventListener("change", update);
  }, []);
  return isDark ? DARK : LIGHT;
}
