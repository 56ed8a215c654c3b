// skips LIST: shadowed-global
const Object = 'mine';
export const LIST = [Object];
