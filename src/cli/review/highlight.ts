import tokensOf from 'js-tokens';

const KEYWORD =
  /^(?:abstract|as|async|await|break|case|catch|class|const|continue|declare|default|delete|do|else|enum|export|extends|false|finally|for|from|function|if|implements|import|in|instanceof|interface|let|new|null|of|private|protected|public|readonly|return|satisfies|static|super|switch|this|throw|true|try|type|typeof|undefined|var|void|while|yield)$/;
/** Minified code gains nothing from colour. */
const LONGEST_LINE = 400;

/** One letter for each character of a line. A line is read alone, since a hunk may start anywhere. */
export function tokenKindsOf(line: string): string {
  if (line.length > LONGEST_LINE) return '';
  if (/^\s*\*/.test(line)) return 'c'.repeat(line.length);
  const kindOf = (type: string, value: string): string => {
    if (/String|Template|RegularExpression/.test(type)) return 's';
    if (type.endsWith('Comment')) return 'c';
    if (type === 'NumericLiteral') return 'n';
    return KEYWORD.test(value) ? 'k' : ' ';
  };
  return Array.from(tokensOf(line), ({ type, value }) => kindOf(type, value).repeat(value.length))
    .join('')
    .trimEnd();
}
