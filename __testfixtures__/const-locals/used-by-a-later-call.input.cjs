var helper = function () {
  return table.length + hoisted();
};
var table = [1];
function hoisted() {
  return table[0];
}
module.exports = helper();
