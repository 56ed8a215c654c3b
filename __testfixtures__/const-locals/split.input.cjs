// skips moving: reassigned
// skips index: reassigned
var fixed = 1, moving = 2, last = 3;
var first = 1, // the first
    // counts up
    index = 0;
moving += index++;
module.exports = fixed + moving + last + first;
