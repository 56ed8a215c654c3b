// skips shared: observed
// skips row: copied-in-loop
// skips maybe: reads-worse
interface Options {
  host: string;
  port?: number;
}
function connect(options: Options) {
  options.port ??= 80;
  options.host = options.host.toLowerCase();
  return `${options.host}:${options.port}`;
}
function complete(options: Options): Options {
  if (!options.port) options.port = 80;
  return options;
}
function fill(shared: Options) {
  shared.port = 1;
  return shared.host;
}
function bump(row: Options) {
  row.port = 2;
  return row.port;
}
function secure(maybe: Options) {
  if (maybe.host === 'a') maybe.port = 443;
  return maybe;
}
const kept = { host: 'b' };
console.log(connect({ host: 'A' }), complete({ host: 'a' }), fill(kept), kept, secure({ host: 'c' }));
for (const host of ['a', 'b']) bump({ host });
export {};
