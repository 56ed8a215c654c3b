// skips headers: reads-worse
const headers = {};
headers.accept = 'text/plain';
headers['content-type'] = 'text/html';
console.log(headers);
