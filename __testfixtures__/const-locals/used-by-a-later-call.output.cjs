const helper = function () {
  return table.length + hoisted();
};
const table = [1];
function hoisted() {
  return table[0];
}
module.exports = helper();
