// skips shared: script-global
var shared = 1;
console.log(shared);
