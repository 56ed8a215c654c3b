function request(host, port) {
  const options = { host, port: Number(port) }
  options.url = `${options.host}:${options.port}`
  return options
}
console.log(request('a', '1'))
export {}
