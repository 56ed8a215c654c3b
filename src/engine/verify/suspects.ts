import { append, getOrCreate, groupBy } from '../../model/maps.ts';
import { contains } from '../../model/sites.ts';
import { wordsIn } from '../../project/files/import-scan.ts';
import type { Change } from '../changes.ts';
import type { Checker, NewError } from './checker.ts';

const FEW_NAMESAKES = 3;
const LONGEST_SPAN = 1000;
const NEAR_LINES = 8;
/** The search for what an error's types come from ends at so many changes, or so many nodes. */
const NEAREST_CHANGES = 12;
const NEAREST_NODES = 5000;

/** Most likely first: an edit on the error's line, a name that it mentions, the code around it. */
export function suspectsAmong(checker: Checker, changes: readonly Change[]): (error: NewError) => readonly Change[] {
  const byName = new Map<string, Change[]>();
  const byLine = new Map<string, Change[]>();
  const byFile = groupBy(changes, ({ file }) => file);
  for (const change of changes) for (const { name } of change.targets) append(byName, name.replace(/^#/, ''), change);
  const indexed = new Set<string>();
  return ({ file, line, offset, length, message }) => {
    const lines = checker.linesOf(file);
    for (const change of indexed.has(file) ? [] : (byFile.get(file) ?? [])) {
      for (const { start } of change.edits) append(byLine, `${lines.locate(start).line} ${file}`, change);
    }
    indexed.add(file);
    const from = lines.locate(offset).column - 1;
    const [text, onLine] = [lines.lineText(line), getOrCreate(byLine, `${line} ${file}`, () => [])];
    const quoted = message.match(/(?<=')[\w$#]+(?=')/g) ?? [];
    const span = checker.textOf(file).slice(offset, offset + Math.min(length, LONGEST_SPAN));
    const words = wordsIn([text.slice(from, from + 200), ...quoted, span].join(' '));
    const named = [...words]
      .flatMap((word) => byName.get(word) ?? [])
      .filter((change) => isVisibleAt(change, file, offset));
    const members = (/property/i.test(message) ? quoted : [])
      .flatMap((word) => byName.get(word) ?? [])
      .filter(({ targets }) => targets[0]?.transform.stage === 'types');
    const likely = [...named.filter((change) => change.file === file), ...onLine.slice(0, 8), ...named];
    const around =
      likely.length > 0
        ? []
        : (byFile.get(file) ?? []).filter(({ extents }) => extents.some((extent) => contains(extent, offset)));
    // An overload's error lies a few lines from the signature that changed.
    const distanceOf = ({ edits }: Change): number => Math.abs(lines.locate(edits[0]?.start ?? 0).line - line);
    const near = (byFile.get(file) ?? [])
      .filter((change) => distanceOf(change) <= NEAR_LINES)
      .toSorted((left, right) => distanceOf(left) - distanceOf(right));
    return [
      ...new Set([
        ...likely,
        ...around,
        ...(members.length <= FEW_NAMESAKES ? members : membersNear(members, message, checker)),
        ...near,
      ]),
    ];
  };
}

/** The changes to declarations that the errors' own statements take their types from. */
export function changesBehind(
  checker: Checker,
  errors: readonly NewError[],
  changes: readonly Change[],
): ReadonlySet<Change> {
  const byPlace = new Map<string, Change[]>();
  for (const change of changes) {
    const offsets = [...change.targets.map(({ offset }) => offset), ...change.edits.map(({ start }) => start)];
    for (const offset of offsets) append(byPlace, `${offset} ${change.file}`, change);
  }
  const nearestTo = (error: NewError): readonly Change[] => {
    const found = new Set<Change>();
    let count = 0;
    for (const { file, offset } of checker.originsOf(error)) {
      for (const change of byPlace.get(`${offset} ${file}`) ?? []) found.add(change);
      if (found.size >= NEAREST_CHANGES || ++count > NEAREST_NODES) break;
    }
    return [...found];
  };
  const distinct = new Map(errors.map((error) => [`${error.offset} ${error.file}`, error]));
  return new Set([...distinct.values()].flatMap(nearestTo));
}

/** Of many members of one name, those in a file that declares a type which the message names. */
function membersNear(members: readonly Change[], message: string, checker: Checker): readonly Change[] {
  const types = message.match(/(?<=')[A-Z]\w+/g) ?? [];
  return members.filter(({ file }) => types.some((name) => checker.textOf(file).includes(`interface ${name} `)));
}

/** A local's name only means that local inside its own scope. */
function isVisibleAt({ file, targets, extents }: Change, errorFile: string, offset: number): boolean {
  const isLocal = targets.every(({ transform }) => transform.stage === 'local' || transform.retypesParameters);
  return !isLocal || (file === errorFile && extents.some((extent) => contains(extent, offset)));
}
