import type { VNode } from "preact";
import type { Figure } from "../charts/figure.ts";
import { AllowedEirpPlot } from "./allowed-eirp.tsx";
import { AzimuthSweepPlot } from "./azimuth-sweep.tsx";
import { BandsPlot } from "./bands.tsx";
import { BudgetPlot } from "./budget.tsx";
import { DistributionPlot } from "./distribution.tsx";
import { HorizonPlot } from "./horizon.tsx";
import { PfdPlot } from "./pfd.tsx";
import { PointingMapPlot } from "./pointing-map.tsx";
import { ProfilePlot } from "./profile.tsx";
import { SkyPlot } from "./sky.tsx";

const MIN_WIDTH = 280;

/** A figure as SVG, laid out for `width` pixels with its text at full size. It needs no style sheet and no DOM. */
export function Plot({ figure, width: wanted }: { figure: Figure; width: number }): VNode {
  const width = Math.max(MIN_WIDTH, Math.floor(wanted));
  switch (figure.kind) {
    case "sky":
      return <SkyPlot figure={figure} width={width} />;
    case "allowed-eirp":
      return <AllowedEirpPlot figure={figure} width={width} />;
    case "horizon":
      return <HorizonPlot figure={figure} width={width} />;
    case "pfd":
      return <PfdPlot figure={figure} width={width} />;
    case "distribution":
      return <DistributionPlot figure={figure} width={width} />;
    case "budget":
      return <BudgetPlot figure={figure} width={width} />;
    case "pointing-map":
      return <PointingMapPlot figure={figure} width={width} />;
    case "azimuth-sweep":
      return <AzimuthSweepPlot figure={figure} width={width} />;
    case "profile":
      return <ProfilePlot figure={figure} width={width} />;
    case "bands":
      return <BandsPlot figure={figure} width={width} />;
  }
}
