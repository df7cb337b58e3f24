import { expect, it } from "vitest";
import { leadOf } from "../../functions/report/words/lead.ts";

const finding = (fields) => ({
  rule: "X.1",
  clause: "clause 2",
  force: "limit",
  verdict: "fail",
  value: 27.26,
  limit: 24,
  unit: "dBW/MHz",
  marginDb: -3.26,
  missing: [],
  ...fields,
});
const NO_FIGURES = { value: null, limit: null, unit: null, marginDb: null };
const ANGLE = { unit: "°", marginDb: null };

it.each([
  ["Too strong toward the relay satellite at 62° W, by 3.3 dB", { worstCase: { slotLongitudeDeg: -62 } }],
  ["Too strong toward the geostationary orbit at 12.3° E, by 3.3 dB", { worstCase: { arcLongitudeDeg: 12.34 } }],
  [
    "Too strong toward the horizon at azimuth 80°, by 3.3 dB",
    { worstCase: { azimuthDeg: 80, horizonDeg: 1, offAxisDeg: 4 } },
  ],
  ["Too strong on the ground, arriving at 5°, by 3.3 dB", { worstCase: { arrivalAngleDeg: 5, altitudeKm: 500 } }],
  ["Too strong at the geostationary orbit, by 3.3 dB", { worstCase: { altitudeKm: 500, offNadirDeg: 70 } }],
  ["Too strong at a spacecraft 250 km up, by 3.3 dB", { worstCase: { altitudeKm: 250 } }],
  ["Too strong for the limit of 24 dBW/MHz, by 3.3 dB", {}],
  ["Too strong for the limit of 24 dBW/MHz, by 0.01 dB", { marginDb: -0.001 }],
  [
    "Unwanted emissions near 8400 MHz are too strong on the ground, arriving at 90°, by 3.3 dB",
    { worstCase: { arrivalAngleDeg: 90, frequencyMHz: 8400 } },
  ],
  [
    "Too strong at the receiver eirpDbw, by at least 3.3 dB. It needs coordination",
    { verdict: "coordinate", receiverId: "eirpDbw", worstCase: { mostExcessDb: 5 } },
  ],
  [
    "Overdraws the interference budget of dish: 130 % is used. It needs coordination",
    { verdict: "coordinate", receiverId: "dish", value: 130, limit: 100, unit: "%", marginDb: -1.14 },
  ],
  ["Too much antenna gain at 20° off the antenna's axis, by 3.3 dB", { unit: "dBi", worstCase: { offAxisDeg: 20 } }],
  ["Over the limit of -103 dBm, by 2 dB", { value: -101, limit: -103, unit: "dBm", marginDb: -2 }],
  ["Short of the 20 dB that is needed, by 5 dB", { value: 15, limit: 20, unit: "dB", marginDb: -5 }],
  ["Pointed too low: 2°, where 3° is needed", { ...ANGLE, value: 2, limit: 3 }],
  [
    "Too close to the relay satellite at 41° W: 0.5° away, where 2° is needed",
    { ...ANGLE, value: 0.5, limit: 2, worstCase: { slotLongitudeDeg: -41 } },
  ],
  [
    "Too close to a receiver: 5 km away, where 12.8 km is needed",
    { value: 5, limit: 12.8, unit: "km", marginDb: -8.2 },
  ],
  ["120 per hour is over the most allowed, 100 per hour", { value: 120, limit: 100, unit: "per hour", marginDb: null }],
  ["The emission is outside the band", { ...NO_FIGURES, message: "The emission is outside the band." }],
  ["Within every limit, with 3.2 dB to spare", { verdict: "pass", marginDb: 3.26 }],
  ["Within every limit, with nothing to spare", { verdict: "pass", marginDb: 0 }],
  ["Within every limit", { ...NO_FIGURES, verdict: "pass" }],
  [
    "Cannot be decided without values for the latitude and the orbit",
    { ...NO_FIGURES, verdict: "incomplete", missing: ["latitudeDeg", "orbit"] },
  ],
  [
    "Cannot be decided without a value for the bandwidth. It passes if the bandwidth is at least 7 MHz",
    {
      ...NO_FIGURES,
      verdict: "incomplete",
      missing: ["bandwidthMHz"],
      turningPoints: [{ field: "bandwidthMHz", atLeast: 7 }],
      message: "It passes if the bandwidth is at least 7 MHz.",
    },
  ],
  ["No limit among these rules applies", { force: "advice", verdict: "advisory" }],
])("%s", (sentence, fields) => {
  expect(leadOf({ findings: [finding(fields)] }).sentence).toBe(sentence);
});

it("leads with the worst finding, names its clause once, and counts the others", () => {
  const worst = finding({ rule: "RR-Table-21-4", clause: "Table 21-4, 2200-2300 MHz", marginDb: -9 });
  expect(leadOf({ findings: [finding(), worst, finding({ verdict: "pass", marginDb: 1 })] })).toMatchObject({
    clause: "RR Table 21-4, 2200-2300 MHz",
    others: "One more limit is not met.",
  });
});
