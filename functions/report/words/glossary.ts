export interface Term {
  /** Names its place on a page. */
  id: string;
  name: string;
  meaning: string;
  /** How it is written in a sentence, where that should link to it. */
  written?: RegExp;
}

const VERDICT_TERMS: Term[] = [
  {
    id: "pass",
    name: "Pass",
    meaning: "Every limit that applies is met, whatever value an absent input could reasonably take.",
  },
  {
    id: "fail",
    name: "Fail",
    meaning:
      "A limit is exceeded. Where that rests on a cautious default, the finding names the input that could lift it.",
  },
  {
    id: "coordinate",
    name: "Coordinate",
    meaning:
      "A threshold is crossed that calls for agreement with the operator or administration affected. It does not forbid the station.",
    written: /\bcoordination\b/i,
  },
  {
    id: "incomplete",
    name: "Incomplete",
    meaning: "What was filed does not settle whether a limit is met. The finding says what would.",
  },
  {
    id: "not-covered",
    name: "Not covered",
    meaning: "No limit among these rules applies. That is not a pass: other rules may govern the station.",
  },
  {
    id: "advisory",
    name: "Advisory",
    meaning: "Good practice that a text urges is not shown to be followed. It never changes the verdict.",
  },
];

const RULE_TERMS: Term[] = [
  {
    id: "recommends",
    name: "recommends",
    meaning:
      "The operative part of an ITU-R Recommendation, whose paragraphs are numbered. “F.1249-5 recommends 2.1” is paragraph 2.1 of that part, in revision 5 of Recommendation F.1249.",
    written: /\brecommends\b/,
  },
  {
    id: "rr",
    name: "RR",
    meaning: "The ITU Radio Regulations, a treaty. “No. 21.3” is the third provision of its Article 21.",
    written: /\bRR\b(?:-Article-\d+)?/,
  },
  {
    id: "finding",
    name: "Finding",
    meaning: "The result under one clause, with its working. A filing's verdict is that of its worst finding.",
  },
  {
    id: "margin",
    name: "Margin",
    meaning: "How far a level is on the safe side of its limit, in dB. A negative margin is the amount of the excess.",
    written: /\bmargin\b|\bto spare\b/i,
  },
  {
    id: "mask",
    name: "Mask",
    meaning: "A limit that changes with an angle. A spectrum mask is how a carrier's power falls away from its centre.",
    written: /\bmask\b/i,
  },
  {
    id: "aggregate",
    name: "Aggregate",
    meaning: "The interference at a receiver from all sources together.",
    written: /\baggregate\b/i,
  },
  {
    id: "single-entry",
    name: "Single entry",
    meaning: "The interference from one source. Its limit is a part of the aggregate, which leaves room for others.",
    written: /\bsingle[- ]entry\b/i,
  },
  {
    id: "budget",
    name: "Budget",
    meaning:
      "A protected receiver's aggregate limit, which filings draw on in the order in which they were filed. One that overdraws it needs coordination.",
    written: /\bbudget\b/i,
  },
  {
    id: "waiver",
    name: "Waiver",
    meaning: "A reviewer's reason for approving a filing in spite of one finding. The verdict stays as it was.",
    written: /\bwaivers?\b/i,
  },
];

const RADIO_TERMS: Term[] = [
  {
    id: "eirp",
    name: "E.i.r.p.",
    meaning:
      "Equivalent isotropically radiated power: the power into the antenna times its gain in one direction. E.r.p. is the same against a half-wave dipole, and is 2.15 dB lower.",
    written: /\be\.i\.r\.p\./i,
  },
  {
    id: "flux",
    name: "Flux",
    meaning: "Power flux-density, or pfd: the power that crosses one square metre where the signal arrives.",
    written: /\bflux(?:-density)?\b/i,
  },
  {
    id: "reference-bandwidth",
    name: "Reference bandwidth",
    meaning:
      "The width in which a limit counts power, as in dBW/MHz or dBW/4 kHz. The worst such stretch of the emission is the one that counts.",
    written: /\breference bandwidth\b/i,
  },
  {
    id: "decibels",
    name: "dBW, dBm, dBi",
    meaning:
      "Decibels against one watt, one milliwatt, and an antenna that radiates equally all round. 0 dBW is 30 dBm.",
  },
  {
    id: "slot",
    name: "Slot",
    meaning:
      "A longitude on the geostationary orbit that is protected for a data relay satellite, whether or not one is there today. Such a satellite listens to spacecraft in low orbit, with the Earth behind them.",
    written: /\bslots?\b|\brelay satellites?\b/i,
  },
  {
    id: "geostationary-orbit",
    name: "Geostationary orbit",
    meaning: "The ring 35,786 km above the equator, in which a satellite stays over one place.",
    written: /\bgeostationary orbit\b/i,
  },
  {
    id: "angle-of-arrival",
    name: "Angle of arrival",
    meaning: "How high above the horizontal a satellite's signal reaches the ground: 0° at the horizon, 90° overhead.",
    written: /\bangle of arrival\b|\barriving at\b/i,
  },
  {
    id: "carrier",
    name: "Carrier",
    meaning: "One of a station's emissions, with its own frequency, bandwidth and power. Carriers that overlap add.",
  },
  {
    id: "hop",
    name: "Hop",
    meaning:
      "A radio link between two sites. Each direction has a transmitter of its own, and so is a filing of its own.",
    written: /\bhop\b/i,
  },
  {
    id: "power-control",
    name: "Power control",
    meaning: "Automatic transmit power control, or ATPC: raising the power above its clear-sky level during a fade.",
    written: /\bpower control\b/i,
  },
  {
    id: "unwanted-emissions",
    name: "Unwanted emissions",
    meaning: "What a transmitter radiates outside the bandwidth that it needs.",
    written: /\bunwanted emissions?\b/i,
  },
];

/** The one source of the console's page, the foot of a report and docs/glossary.md. */
export const GLOSSARY: readonly { heading: string; terms: readonly Term[] }[] = [
  { heading: "Verdicts", terms: VERDICT_TERMS },
  { heading: "Rules and limits", terms: RULE_TERMS },
  { heading: "Radio", terms: RADIO_TERMS },
];

export const TERMS: readonly Term[] = GLOSSARY.flatMap(({ terms }) => terms);
