const GENERATED = "<!-- Written by `npm run generate`. Edit its source, not this page. -->";

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("<", "&lt;")).join(" | ")} |`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
}

export function page(title: string, ...blocks: readonly string[]): string {
  return `${[GENERATED, `# ${title}`, ...blocks.filter(Boolean)].join("\n\n")}\n`;
}

/** Adds a full stop, unless the text ends in one already, as "E.i.r.p." does. */
export const sentence = (text: string): string => (text.endsWith(".") ? text : `${text}.`);
