import fs from 'node:fs';
import { groupBy } from '../model/maps.ts';
import { absolute, kindOf } from '../project/files/paths.ts';
import { namesKnownToAnyTool } from './lookup.ts';

export interface LintSettings {
  readonly lineLimit: number | undefined;
  readonly isEs5: boolean;
  readonly turnsOn: (rule: string, value?: string) => boolean;
}

const DEFAULT_LINE_LIMIT = 80;

/**
 * A config is often a program, which must not be run. So this goes by the words that follow a setting's name, in any
 * format. A wrong guess only costs changes.
 */
export function lintSettingsIn(folders: readonly string[]): LintSettings {
  const words = folders
    .flatMap((folder) => [...namesKnownToAnyTool('lintConfigs')].map((name) => absolute(folder, name)))
    .filter((file) => kindOf(file) === 'file')
    .flatMap((file) => fs.readFileSync(file, 'utf8').match(/[\w-]+/g) ?? []);
  const places = groupBy(words.keys(), (index) => words[index]);
  const settingsOf = (name: string): readonly (readonly string[])[] =>
    (places.get(name) ?? []).map((index) => words.slice(index + 1, index + 20));
  const limits = ['max-len', 'max-line-length']
    .flatMap(settingsOf)
    .filter(isOn)
    .map((setting) => setting.map(Number).find((number) => number >= DEFAULT_LINE_LIMIT / 2) ?? DEFAULT_LINE_LIMIT);
  return {
    lineLimit: limits.length > 0 ? Math.min(...limits) : undefined,
    turnsOn: (rule, value) =>
      settingsOf(rule).some((setting) => (value === undefined ? isOn(setting) : setting[0] === value)),
    isEs5: settingsOf('ecmaVersion').some(([version]) => version === '5' || version === '3'),
  };
}

function isOn([severity = '']: readonly string[]): boolean {
  return !/^(?:off|0|false)$/.test(severity);
}
