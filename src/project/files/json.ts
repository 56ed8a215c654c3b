import fs from 'node:fs';
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { type Problem, messageOf } from '../../model/errors.ts';
import { decode } from './encoding.ts';

export type JsonObject = Readonly<Record<string, unknown>>;

export type JsonResult = { readonly value: JsonObject } | { readonly problem: Problem };

/** Reads a JSON object, allowing a byte-order mark, comments and trailing commas. */
export function readJson(file: string): JsonResult {
  let text: string;
  try {
    text = decode(fs.readFileSync(file)).text;
  } catch (error) {
    return { problem: { file, offset: 0, message: `Cannot be read: ${messageOf(error)}` } };
  }
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  const [first] = errors;
  if (first) {
    const cause = printParseErrorCode(first.error).replace(/(?<=.)[A-Z]/g, ' $&');
    return { problem: { file, offset: first.offset, message: `Invalid JSON: ${cause.toLowerCase()}.` } };
  }
  return isJsonObject(value) ? { value } : { problem: { file, offset: 0, message: 'Must hold a JSON object.' } };
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function objectIn(value: unknown): JsonObject {
  return isJsonObject(value) ? value : {};
}

export function stringIn(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** Every string in a value, at any depth. */
export function stringsIn(value: unknown): readonly string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}
