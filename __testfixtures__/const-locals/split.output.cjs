// skips moving: reassigned
// skips index: reassigned
const fixed = 1;
var moving = 2;
const last = 3;
const first = 1; // the first
// counts up
var index = 0;
moving += index++;
module.exports = fixed + moving + last + first;
