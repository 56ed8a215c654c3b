import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { Connection } from '../../dist/src/analysis/compiler/channel/connection.js';
import { project } from '../support/project.ts';

function framed(message) {
  const body = JSON.stringify({ jsonrpc: '2.0', ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

/** A connection to two files: one holds the compiler's answers, and the other takes the requests. */
function connect(answers) {
  const home = project({ answers: answers.map(framed).join(''), requests: '' });
  const descriptors = { input: fs.openSync(home.path('answers')), output: fs.openSync(home.path('requests'), 'w') };
  onTestFinished(() => Object.values(descriptors).forEach((descriptor) => fs.closeSync(descriptor)));
  return {
    connection: new Connection(descriptors, () => undefined),
    sent: () => fs.readFileSync(home.path('requests'), 'utf8'),
  };
}

test('answers that come in another order reach their own requests, which are sent once', () => {
  const { connection, sent } = connect([
    { id: 2, result: 'second' },
    { id: 3, result: 'third' },
    { id: 1, result: 'first' },
    { id: 4, result: 'fourth' },
  ]);
  const isAnswered = connection.sendAhead(['1', '2'].map((payload) => ({ method: 'ask', payload })));
  expect(connection.requestSync('ask', '3')).toBe('"third"');
  expect(isAnswered()).toBe(false);
  expect(connection.requestSync('ask', '4')).toBe('"fourth"');
  expect(isAnswered()).toBe(true);
  expect(['1', '2'].map((payload) => connection.requestSync('ask', payload))).toEqual(['"first"', '"second"']);
  expect(sent()).toBe([1, 2, 3, 4].map((id) => framed({ id, method: 'ask', params: id })).join(''));
});

test('a failure is thrown by the request that caused it', () => {
  const { connection } = connect([
    { id: 1, error: { code: -32603, message: 'no such file' } },
    { id: 2, result: 2 },
  ]);
  connection.sendAhead([{ method: 'fail', payload: '1' }]);
  expect(connection.requestSync('ask', '2')).toBe('2');
  expect(() => connection.requestSync('fail', '1')).toThrow('no such file');
});

test('work for the next request runs once, after that request is out', () => {
  const { connection, sent } = connect([1, 2].map((id) => ({ id, result: null })));
  const seen = [];
  connection.duringNextRequest(() => seen.push(sent()));
  for (const payload of ['1', '2']) connection.requestSync('ask', payload);
  expect(seen).toEqual([framed({ id: 1, method: 'ask', params: 1 })]);
});

test('a header is read whole wherever a read ends', () => {
  const overhead = framed({ id: 1, result: 'x'.repeat(60_000) }).length - 60_000;
  for (let room = 0; room < 25; room++) {
    const first = 'x'.repeat(65_536 - overhead - room);
    const { connection } = connect([first, 'é'].map((result, index) => ({ id: index + 1, result })));
    expect(['1', '2'].map((payload) => JSON.parse(connection.requestSync('ask', payload)))).toEqual([first, 'é']);
  }
});

test.each([1, 2, 3, 4, 100_001])('a binary answer of %i bytes is decoded whole', (length) => {
  const bytes = Buffer.from(Array.from({ length }, (_, index) => index % 251));
  const { connection } = connect([{ id: 1, result: { data: bytes.toString('base64') } }]);
  const answer = connection.requestBinarySync('tree', Buffer.from('1'));
  expect(bytes.equals(answer)).toBe(true);
});

test('a compiler that has gone, or a closed channel, is an error', () => {
  const { connection } = connect([]);
  expect(() => connection.requestSync('ask', '1')).toThrow('Unexpected EOF');
  connection.close();
  expect(() => connection.requestSync('ask', '2')).toThrow('closed');
});
