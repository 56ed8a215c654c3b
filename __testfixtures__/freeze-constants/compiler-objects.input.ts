// skips EXTENSIONS: type-error
const EXTENSIONS = ['.a'];
const scan = (extensions: string[]) => extensions.length;
console.log(scan(EXTENSIONS));
export {};
