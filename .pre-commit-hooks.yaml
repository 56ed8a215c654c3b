- id: immutify
  name: immutify
  description: Fails when a staged file could be more immutable.
  entry: immutify --check --staged
  language: node
  files: \.([cm]?[jt]s|[jt]sx|vue|svelte)$
  pass_filenames: false
  require_serial: true
