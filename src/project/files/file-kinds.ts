import fs from 'node:fs';
import { runsScripts } from './markdown.ts';

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const DECLARATION = /\.d\.(?:[cm]?ts|[^./]+\.ts)$/;
const EMBEDDING = /\.(?:vue|svelte|svx|astro|mdx|marko|riot|gjs|gts|coffee|es6|html?)$/;
const GENERATED_NAME = /(?:[.-]min|\.bundle|\.generated|\.gen|_pb|\.pb)\.[cm]?[jt]sx?$|\/__generated__\//;
const GENERATED_HEADER =
  /@generated\b|\bDO NOT (?:EDIT|MODIFY)\b|\b[Dd]o not (?:edit|modify)(?: this file| manually| by hand| directly|[.!])|\b(?:[Aa]uto-?|AUTO-?|[Aa]utomatically |(?:[Ff]ile|[Cc]ode) (?:is |was )?)(?:[Gg]enerated|GENERATED)\b/;
const LEADING_COMMENTS = /^(?:#!.*|\s|\/\/.*|\/\*[^]*?\*\/|(['"])use strict\1;?)*/;
const TEST = /\/(?:tests?|specs?|__tests__|__mocks__|e2e)\/|[.-](?:test|spec|bench)\.[cm]?[jt]sx?$/;

export function isScript(file: string): boolean {
  return SCRIPT.test(file);
}

export function isDeclaration(file: string): boolean {
  return DECLARATION.test(file);
}

export function isTypeScript(file: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(file);
}

export function isTypeScriptSource(file: string): boolean {
  return isTypeScript(file) && !isDeclaration(file);
}

/** Whether a file may hold code. Only scripts are parsed; the others are components, pages and commands like `bin/www`. */
export function holdsCode(file: string): boolean {
  if (/\.(?:md|markdown)$/.test(file)) return runsScripts(file);
  return isScript(file) || EMBEDDING.test(file) || (/\/[^./]+$/.test(file) && startsNode(file));
}

/** For a file that is not there to be looked at. */
export function mayHoldCode(file: string): boolean {
  return isScript(file) || EMBEDDING.test(file) || /\/[^./]+$|\.(?:md|markdown)$/.test(file);
}

function startsNode(file: string): boolean {
  try {
    const head = Buffer.alloc(80);
    const descriptor = fs.openSync(file, 'r');
    fs.readSync(descriptor, head);
    fs.closeSync(descriptor);
    return /^#!.*\b(?:node|tsx|bun|deno|zx)\b/.test(head.toString('latin1'));
  } catch {
    return false;
  }
}

/** A script and a template in one file, which its framework compiles and checks. */
export function isComponent(file: string): boolean {
  return /\.(?:vue|svelte|astro|marko|riot|gjs|gts)$/.test(file);
}

export function isHtml(file: string): boolean {
  return /\.html?$/.test(file);
}

export function isTest(pathInRepository: string): boolean {
  return TEST.test(`/${pathInRepository}`);
}

export function isGenerated(pathInRepository: string, text: string): boolean {
  return GENERATED_NAME.test(`/${pathInRepository}`) || GENERATED_HEADER.test(headerOf(text));
}

/** `@ts-nocheck`, or an `eslint-disable` that names no rule and is never taken back. */
export function optsOutOfChecks(text: string): boolean {
  const header = headerOf(text);
  const disablesLint = /\/\*\s*(?:es|ox)lint-disable\s*(?:--[^]*?)?\*\//.test(header);
  return /\/\/\/?\s*@ts-nocheck\b/.test(header) || (disablesLint && !/lint-enable\s*(?:--|\*\/)/.test(text));
}

/** A file that a test runner runs, unlike the helpers and samples beside it. */
export function isTestCase(file: string): boolean {
  return /[.-](?:test|spec|bench)\.[cm]?[jt]sx?$/.test(file);
}

export function isFlow(file: string, text: string): boolean {
  return !isTypeScript(file) && /@(?:no)?flow\b/.test(headerOf(text));
}

/** Most of its text is on very long lines of code; one long string or expression does not count. */
export function isMinified(text: string): boolean {
  if (text.length < 2000) return false;
  let packedLength = 0;
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end === -1) end = text.length;
    const length = end - start;
    if (length > 1000 && text.slice(start, end).split(/[;}](?=[A-Za-z_$])/).length > length / 200)
      packedLength += length;
  }
  return packedLength > text.length / 2;
}

function headerOf(text: string): string {
  return LEADING_COMMENTS.exec(text.slice(0, 4000))?.[0] ?? '';
}
