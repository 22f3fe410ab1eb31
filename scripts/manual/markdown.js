export const code = (text) => `\`${text}\``;
export const codes = (texts) => texts.map(code).join(', ');

/** The columns are not padded, so that a change to one row changes one line. */
export function table(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

export function page(...blocks) {
  return `<!-- Made by "npm run manual", from scripts/manual. Do not edit. -->\n\n${blocks.join('\n\n')}\n`;
}

/** Refuses to make a page that leaves out a name of the code's, or explains one that the code no longer has. */
export function requireMeanings(names, explained, file) {
  const faults = [
    ...names.filter((name) => !explained.includes(name)).map((name) => `explain ${name}`),
    ...explained.filter((name) => !names.includes(name)).map((name) => `remove ${name}`),
  ];
  if (faults.length > 0) throw new Error(`In scripts/manual/${file}, ${faults.join(', ')}.`);
}
