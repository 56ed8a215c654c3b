// The process in which a transform plans when stock jscodeshift runs it: a request on stdin, a response on stdout.
import { text } from 'node:stream/consumers';
import { planForStock } from '../src/engine/stock-plan.ts';
import { messageOf } from '../src/model/errors.ts';

try {
  process.stdout.write(JSON.stringify(await planForStock(JSON.parse(await text(process.stdin)))));
} catch (error) {
  process.stderr.write(messageOf(error));
  process.exitCode = 2;
}
