/** Cuts at each `separator` that is outside brackets. */
export function splitOutside(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    if ('({'.includes(text[index])) depth++;
    if (')}'.includes(text[index])) depth--;
    if (depth > 0 || text[index] !== separator) continue;
    parts.push(text.slice(start, index).trim());
    start = index + 1;
  }
  return [...parts, text.slice(start).trim()];
}

/** Replaces the outermost calls of the functions that `names` matches, such as `var|calc`. */
export function replaceCalls(text: string, names: string, replace: (name: string, inside: string) => string): string {
  let [result, done] = ['', 0];
  for (const { 0: opening, 1: name, index } of text.matchAll(new RegExp(`(?<![\\w-])(${names})\\(`, 'gi'))) {
    if (index < done) continue;
    let end = index + opening.length;
    for (let depth = 1; end < text.length; end++) {
      depth += Number(text[end] === '(') - Number(text[end] === ')');
      if (depth === 0) break;
    }
    result += text.slice(done, index) + replace(name.toLowerCase(), text.slice(index + opening.length, end));
    done = end + 1;
  }
  return result + text.slice(done);
}
