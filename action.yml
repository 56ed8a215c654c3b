name: immutify
description: Fails the build when code could be more immutable, and annotates each place.

inputs:
  transform:
    description: Transforms or groups, comma-separated. Empty means the config's, or the defaults.
    default: ''
  since:
    description: Check only the files changed since this git ref. It needs a checkout with fetch-depth 0.
    default: ''
  working-directory:
    description: The folder to check.
    default: .

runs:
  using: composite
  steps:
    - shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        TRANSFORM: ${{ inputs.transform }}
        SINCE: ${{ inputs.since }}
      run: |
        npm ci --prefix "$GITHUB_ACTION_PATH" --ignore-scripts --include=dev --silent
        npm run --prefix "$GITHUB_ACTION_PATH" --silent build
        node "$GITHUB_ACTION_PATH/dist/bin/immutify.js" --check --format github \
          ${TRANSFORM:+"--transform=$TRANSFORM"} ${SINCE:+"--since=$SINCE"}
