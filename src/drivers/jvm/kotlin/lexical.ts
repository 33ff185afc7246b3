/** Views of a Kotlin source. Each keeps every character at its offset, and has spaces for what it leaves out. */
export interface MaskedSource {
  /** The code without comments, and with only the quotes of each string. */
  readonly code: string;
  /** The same, but with the code inside the templates of strings. */
  readonly allCode: string;
  readonly lineComments: string;
}

/** What is open at a place: a comment, a string, or a brace inside a string's template. */
type Open = '/*' | '"' | '"""' | '{';

const IN_CODE = /\/\/.*|^#!.*|\/\*|"""|"|'(?:\\.|[^'\\\n])*'|`[^`\n]*`|[{}]|[^/"'`{}]+|[\s\S]/y;
const TOKENS: Readonly<Record<Open, RegExp>> = {
  '{': IN_CODE,
  '/*': /\/\*|\*\/|[^/*]+|[\s\S]/y,
  '"': /["\n]|\\.|\$\{|\$\w+|[^"\n\\$]+|[\s\S]/y,
  '"""': /"{3,}|\$\{|\$\w+|[^"$]+|[\s\S]/y,
};

export function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

/** Unlike Java's, Kotlin's comments nest, its strings hold code, and its raw strings have no escapes. */
export function maskSource(text: string): MaskedSource {
  const open: Open[] = [];
  const masked = { code: '', allCode: '', lineComments: '' };
  while (masked.code.length < text.length) {
    const inside = open.at(-1) ?? '{';
    const pattern = TOKENS[inside];
    pattern.lastIndex = masked.code.length;
    const token = pattern.exec(text)?.[0] ?? ' ';
    const wasOutermost = open.length === 0;
    const opened = openedBy(token, inside, wasOutermost);
    if (opened) open.push(opened);
    else if (closes(token, inside)) open.pop();
    const isCode = isCodeToken(token, inside);
    const keptIf = (isKept: boolean): string => (isKept ? token : blank(token));
    masked.code += keptIf(isCode && (wasOutermost || open.length === 0));
    masked.allCode += keptIf(isCode);
    masked.lineComments += keptIf(wasOutermost && token.startsWith('//'));
  }
  return masked;
}

/** A `{` is tracked only inside a template, so that its matching `}` is not mistaken for the template's end. */
function openedBy(token: string, inside: Open, isOutermost: boolean): Open | undefined {
  if (inside === '/*') return token === '/*' ? token : undefined;
  if (inside !== '{') return token === '${' ? '{' : undefined;
  return token === '/*' || token === '"' || token === '"""' || (token === '{' && !isOutermost) ? token : undefined;
}

/** A string that is not raw stops at the end of its line, even if its closing quote is missing. */
function closes(token: string, inside: Open): boolean {
  if (inside === '{') return token === '}';
  if (inside === '/*') return token === '*/';
  return token.startsWith(inside) || (inside === '"' && token === '\n');
}

/** Comments, line 1 and character literals are not code. Of a string, only the closing quotes and each `$name` are. */
function isCodeToken(token: string, inside: Open): boolean {
  return inside === '{' ? !/^(\/[/*]|#!|'.)/.test(token) : inside !== '/*' && /^("+|\$\w+)$/.test(token);
}

/** Whether a call or a loop starts a line outside any brackets, which only a script allows. */
export function hasStatements({ code }: MaskedSource): boolean {
  return [...code.matchAll(/^(?!(?:get|set|fun|constructor)\b)[\p{L}_][\p{L}\p{N}_.]*[ \t]*[({]/gmu)].some(
    ({ index }) => {
      const before = code.slice(0, index);
      return before.split(/[({]/).length === before.split(/[)}]/).length;
    },
  );
}

/** Whether a source declares a top-level `main` and never calls it, so that the source would do nothing as a script. */
export function hasUncalledMain({ code, allCode }: MaskedSource): boolean {
  const [declaration] = [...code.matchAll(/\bfun\s+main\s*\(/g)].filter(({ index }) => {
    const before = code.slice(0, index);
    return before.split('{').length === before.split('}').length;
  });
  const uses = allCode.match(/(?<![.\w]|\bfun\s+)main\s*[({]|::main\b/g) ?? [];
  return declaration !== undefined && uses.length === 0;
}
