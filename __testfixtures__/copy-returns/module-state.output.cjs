const plugins = [];
const slots = new Array(3);

function register(name) {
  plugins.push(name);
}
function listPlugins() {
  return [...plugins];
}
exports.listSlots = () => slots.slice();
Object.assign(exports, { register });
exports.listPlugins = listPlugins;
