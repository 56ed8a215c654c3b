import { SELECTORS } from '../../../transforms/names.ts';
import { FORMATS, OPTIONS } from '../options.ts';

/** A static script, so that pressing Tab starts no process. zsh runs it through its bash emulation. */
export function completionScript(): string {
  const flags = Object.keys(OPTIONS).map((name) => `--${name}`);
  return `# Load with: eval "$(immutify completion)"
if [ -n "\${ZSH_VERSION-}" ]; then autoload -U +X compinit bashcompinit && compinit && bashcompinit; fi
_immutify() {
  local current="\${COMP_WORDS[COMP_CWORD]}" words=""
  case "\${COMP_WORDS[COMP_CWORD-1]}" in
    -t|--transform) words="${SELECTORS.join(' ')}" ;;
    --format) words="${[...FORMATS, 'text'].join(' ')}" ;;
    *) case "$current" in
         -*) words="${flags.join(' ')}" ;;
         ?*) [ "$COMP_CWORD" = 1 ] && words="audit list completion" ;;
       esac ;;
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _immutify immutify`;
}
