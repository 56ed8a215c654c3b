export const METHODS = ['get', 'put'];
export const TABLE = { rows: [1] };
export const STARTED = [Date.now()];
