import type { TProperties } from "@sinclair/typebox";
import { maskSchema } from "../../model/documents/mask.ts";
import { slotListId } from "../../model/documents/slots.ts";
import type { FilingKind } from "../../model/filings/filing.ts";
import { choice, levelDb, referenceBandwidthMHz } from "../../model/schema/fields.ts";
import type { CompiledCheck, Method } from "../method.ts";
import { defineMethod } from "../method.ts";
import { compileLimitCheck } from "./limit.ts";
import type { Limit } from "./parameters.ts";
import { defaultPattern, limitParts } from "./parameters.ts";

// Short names for common combinations of the parts of a limit.

const density = {
  limit: levelDb("Limit", "dBW"),
  referenceBandwidthMHz,
  power: choice("Power", ["clear-sky", "highest"], "Whether what power control adds counts."),
  mayExceed: limitParts.mayExceed,
};

export const slotDensityParameters = {
  ...density,
  slots: slotListId,
  defaultPattern,
  allowances: limitParts.allowances,
};

function shorthand(
  name: string,
  kind: FilingKind,
  parts: Pick<Limit, "quantity" | "toward">,
  parameters: TProperties,
): Method {
  return defineMethod({
    name,
    description: `Short for \`limit\` with the quantity \`${parts.quantity}\` toward \`${parts.toward}\`.`,
    kinds: [kind],
    parameters,
    compile: (check, compilation) => {
      // Documents written with these methods hold the level without the boost in a provision of its own.
      const { mayExceed } = check as Partial<Limit>;
      const boost = mayExceed?.byDb === undefined ? {} : { mayExceed: { boostedOnly: true, ...mayExceed } };
      return compileLimitCheck({ ...check, ...parts, ...boost }, compilation) as CompiledCheck;
    },
  });
}

export const LIMIT_SHORTHANDS: readonly Method[] = [
  shorthand("slot-eirp-density", "fixed-station", { quantity: "eirp", toward: "slots" }, slotDensityParameters),
  shorthand("arc-eirp-density", "fixed-station", { quantity: "eirp", toward: "orbit" }, { ...density, defaultPattern }),
  shorthand(
    "beam-eirp-density",
    "fixed-station",
    { quantity: "eirp", toward: "axis" },
    { ...density, tdmaLimit: limitParts.tdmaLimit },
  ),
  shorthand(
    "pfd-mask",
    "space-station",
    { quantity: "flux", toward: "surface" },
    {
      referenceBandwidthMHz,
      mask: maskSchema,
      power: limitParts.power,
      mayExceed: limitParts.mayExceed,
    },
  ),
  shorthand(
    "pfd-at-geostationary-orbit",
    "space-station",
    { quantity: "flux", toward: "orbit" },
    { limit: levelDb("Limit", "dBW/m²"), referenceBandwidthMHz },
  ),
];
