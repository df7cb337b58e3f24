const JARGON = [
  // A name in camel case. A unit such as dBm is not one, and longTerm and shortTerm are names that an example chose.
  /\b(?!dB[A-Za-z]{0,3}\b|[kmn](?:Hz|W)\b|hPa\b|(?:long|short)Term\b)[a-z]+\d*[A-Z]\w*/,
  /\b[a-z]+\[\d+\]/,
  /(?<!\S)--[a-z]+/,
  /\b(?:Tle|Omm|Eess|Bstar|Eirp|[A-Z]{3,}_[A-Z_]+|pmp-\w+)\b/,
  /Table-21-4 Table/,
  /\bundefined\b|\bNaN\b|\[object /,
];

/** What a reader should not have to see, each with the words round it. */
export function jargonIn(text) {
  const pattern = new RegExp(JARGON.map(({ source }) => source).join("|"), "g");
  const found = [...text.matchAll(pattern)].map((match) => [
    match[0],
    text.slice(Math.max(0, match.index - 40), match.index + 50),
  ]);
  return [...new Map(found).values()];
}

export const textOfHtml = (html) =>
  html
    .replace(/<style>.*?<\/style>/s, "")
    .replace(/<[^>]*>/g, " ")
    .replaceAll("&quot;", '"')
    .replace(/\s+/g, " ");
