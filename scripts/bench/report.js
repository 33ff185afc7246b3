// Prints results as Markdown, as docs/performance.md has them.

/** @type {string[]} */
const verdicts = [];

/** @param {number} value @returns {string} */
export function figure(value) {
  if (Number.isNaN(value)) return '-';
  return value.toFixed(Math.abs(value) >= 100 ? 0 : Math.abs(value) >= 10 ? 1 : 2);
}

/** @param {string} title @param {string[]} heads @param {(string | number)[][]} rows */
export function table(title, heads, rows) {
  const lines = [
    heads,
    heads.map(() => '---'),
    ...rows.map((row) => row.map((cell) => (typeof cell === 'number' ? figure(cell) : cell))),
  ];
  console.log(`\n### ${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}

/** @param {string} what @param {number} value @param {'at most' | 'at least'} relation @param {number} bound */
export function target(what, value, relation, bound) {
  const isMet = relation === 'at most' ? value <= bound : value >= bound;
  if (!Number.isNaN(value))
    verdicts.push(`| ${what} | ${figure(value)} | ${relation} ${bound} | ${isMet ? 'met' : '**missed**'} |`);
}

export function printVerdicts() {
  console.log(`\n### Targets\n\n| measure | result | target | |\n| --- | --- | --- | --- |\n${verdicts.join('\n')}`);
}
