import { createFileSystemLayer } from 'typescript/fs';
import type { Program, Snapshot } from 'typescript/sync';
import { lazy } from '../../model/maps.ts';
import { isTypeScript } from '../../project/files/file-kinds.ts';

/** The text of each file that differs from the repository as it was read. */
export type Overlay = ReadonlyMap<string, string>;

export interface OpenProgram {
  readonly program: Program;
  readonly close: () => void;
}

interface State {
  readonly snapshot: Snapshot;
  readonly program: Program;
  readonly overlay: Overlay;
}

/** The compiler swaps one file in place. For more it resolves the whole program again, which takes this many times as long. */
const MOST_SINGLE_STEPS = 16;

/** The text of an empty module, which differs for each count. */
export function blankModule(count: number): string {
  return `export {}; // ${count}`;
}

/** One unit's program, in any state of its texts. */
export class Programs {
  readonly #original: State;
  readonly #textOf: (path: string) => string;
  /** An empty module of the program. Editing it gives a copy with a new checker, at almost no cost. */
  readonly #blank: string;
  /** No edit adds an import, so these stay the same. The compiler may spell a name in another case. */
  readonly #members = lazy(
    (): ReadonlySet<string> => new Set(this.#original.program.getSourceFileNames().map((path) => path.toLowerCase())),
  );
  #latest: State;
  #copies = 0;

  constructor(snapshot: Snapshot, program: Program, blank: string, textOf: (path: string) => string) {
    this.#original = this.#latest = { snapshot, program, overlay: new Map() };
    this.#blank = blank;
    this.#textOf = textOf;
  }

  /** For questions about trees and types. The trees of unedited files stay the same objects from one call to the next. */
  open(overlay: Overlay): OpenProgram {
    if (overlay.size === 0) return { program: this.#original.program, close: () => undefined };
    return opened(derive(this.#original, overlay, overlay));
  }

  /** With a checker that has seen nothing yet. Only its own files that differ from the last call are sent. */
  openAfresh(texts: Overlay): OpenProgram {
    const overlay = new Map([...texts].filter(([path]) => this.#members().has(path.toLowerCase())));
    const state = overlay.size === 0 ? this.#original : this.#moveTo(overlay);
    return opened(derive(state, new Map([[this.#blank, blankModule(++this.#copies)]]), overlay));
  }

  dispose(): void {
    for (const { snapshot } of new Set([this.#latest, this.#original])) snapshot.dispose();
  }

  #moveTo(overlay: Overlay): State {
    const previous = this.#latest.overlay;
    const differing = [...new Set([...previous.keys(), ...overlay.keys()])]
      .filter((path) => previous.get(path) !== overlay.get(path))
      .map((path) => [path, overlay.get(path) ?? this.#textOf(path)] as const);
    for (const step of differing.length > MOST_SINGLE_STEPS ? [differing] : differing.map((file) => [file])) {
      const { snapshot } = this.#latest;
      this.#latest = derive(this.#latest, new Map(step), overlay);
      if (snapshot !== this.#original.snapshot && snapshot !== this.#latest.snapshot) snapshot.dispose();
    }
    return this.#latest;
  }
}

function derive(base: State, texts: Overlay, overlay: Overlay): State {
  const snapshot = base.snapshot.update({ fileSystem: layerOf([...texts]), ensurePrograms: true });
  const program = snapshot.getProgram(base.program.id);
  if (!program) throw new Error('The compiler lost a program while updating it.');
  return { snapshot, program, overlay };
}

function opened({ snapshot, program }: State): OpenProgram {
  return { program, close: () => snapshot.dispose() };
}

/**
 * Parsing and sending JSDoc takes much of the compiler's loading time, and in TypeScript files it changes no type.
 * So there, `/**` becomes `/* `, which moves no offset.
 */
export function layerOf(texts: readonly (readonly [string, string])[]): ReturnType<typeof createFileSystemLayer> {
  const plain = texts.map(
    ([path, text]) => [path, isTypeScript(path) ? text.replace(/\/\*\*(?=\r?\n[ \t]*\*)/g, '/* ') : text] as const,
  );
  return createFileSystemLayer(plain);
}
