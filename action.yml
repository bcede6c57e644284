name: everycase
description: Finds Rust tests that are lost, doubled or never run, and shows what a pull request does to the tests

inputs:
  working-directory:
    description: The folder of the Cargo workspace
    default: .
  args:
    description: Cargo's flags for both commands, separated by white space
    default: --workspace
  deny-warnings:
    description: Whether a warning of `check` fails the step
    default: "false"
  base:
    description: The commit or branch that `diff` compares with. If it is empty, there is no `diff`
    default: ${{ github.event.pull_request.base.sha }}
  deny-changes:
    description: The changes that fail the step, of `removed` and `ignored`, separated by a comma
    default: ""

# Inputs reach the shell only as variables, so that none can become code.
runs:
  using: composite
  steps:
    - name: Build everycase
      id: build
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --no-audit --no-fund

    - name: Check the tests
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        ARGS: ${{ inputs.args }}
        DENY_WARNINGS: ${{ inputs.deny-warnings }}
      run: |
        read -r -d '' -a args <<< "$ARGS" || true
        if [ "$DENY_WARNINGS" = true ]; then args+=(--deny=warnings); fi
        node "$GITHUB_ACTION_PATH/dist/everycase.cjs" check --message-format=github "${args[@]}"

    - name: Compare the tests with the base
      if: ${{ !cancelled() && steps.build.outcome == 'success' && inputs.base != '' }}
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        ARGS: ${{ inputs.args }}
        BASE: ${{ inputs.base }}
        DENY_CHANGES: ${{ inputs.deny-changes }}
      run: |
        read -r -d '' -a args <<< "$ARGS" || true
        if [ -n "$DENY_CHANGES" ]; then args+=("--deny=$DENY_CHANGES"); fi
        if ! commit=$(git rev-parse --verify --quiet --end-of-options "$BASE^{commit}"); then
          # A depth would cut a full clone short for the steps that follow.
          depth=()
          if [ "$(git rev-parse --is-shallow-repository)" = true ]; then depth=(--depth=1); fi
          git fetch --quiet --no-tags "${depth[@]}" -- origin "${BASE#origin/}"
          commit=$(git rev-parse FETCH_HEAD)
        fi
        node "$GITHUB_ACTION_PATH/dist/everycase.cjs" diff "$commit" --message-format=markdown "${args[@]}" |
          tee -a "$GITHUB_STEP_SUMMARY"
