// skips STAMPED: escapes
// skips SHARED: escapes
// skips STORED: escapes
// skips HOME: escapes
// skips KEPT: escapes
const STAMPED = {};
function Through(target) { return target; }
class Stamp extends Through { stamp = 1; }
new Stamp(STAMPED);

const SHARED = {};
const STORED = [1];
function Single() { return SHARED; }
class Store extends Single { constructor() { super(); this.list = STORED; } }
new Store();
SHARED.list.push(2);

const HOME = {};
const KEPT = [1];
class Resident { constructor() { return HOME; } }
class Keeper extends Resident { list = KEPT; }
new Keeper();
HOME.list.push(2);

const PLAIN = [1];
function Plain(list) { this.size = list.length; }
class Sized extends Plain {}
console.log(STAMPED, STORED, KEPT, new Sized(PLAIN));
export {};
