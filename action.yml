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
    description: What `diff` compares with, such as a commit or `origin/main...`. If it is empty, there is no `diff`
    default: ${{ github.event.pull_request.base.sha }}
  deny-changes:
    description: The changes that fail the step, of `removed`, `ignored`, `narrowed` and `edited`, separated by commas
    default: ""
  all-cfgs:
    description: Whether `diff` compares the tests of every feature, platform and cfg
    default: "false"
  build:
    description: Whether to build and run the procedural macros and build scripts that tests depend on. That is the project's code
    default: "false"
  ran:
    description: Reports of real test runs, as files or folders, one on each line. `check` then finds the tests that ran in none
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
        BUILD: ${{ inputs.build }}
        DENY_WARNINGS: ${{ inputs.deny-warnings }}
        RAN: ${{ inputs.ran }}
      run: |
        read -r -d '' -a args <<< "$ARGS" || true
        if [ "$DENY_WARNINGS" = true ]; then args+=(--deny=warnings); fi
        if [ "$BUILD" = true ]; then args+=(--build); fi
        while read -r path; do
          if [ -n "$path" ]; then args+=("--ran=$path"); fi
        done <<< "$RAN"
        if [ -n "$RAN" ]; then
          # The next command reports any failure.
          node "$GITHUB_ACTION_PATH/dist/everycase.cjs" check --message-format=markdown "${args[@]}" \
            >> "$GITHUB_STEP_SUMMARY" 2> /dev/null || true
        fi
        node "$GITHUB_ACTION_PATH/dist/everycase.cjs" check --message-format=github "${args[@]}"

    - name: Compare the tests with the base
      if: ${{ !cancelled() && steps.build.outcome == 'success' && inputs.base != '' }}
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        ARGS: ${{ inputs.args }}
        ALL_CFGS: ${{ inputs.all-cfgs }}
        BASE: ${{ inputs.base }}
        BUILD: ${{ inputs.build }}
        DENY_CHANGES: ${{ inputs.deny-changes }}
        PULL_BASE: ${{ github.event.pull_request.base.sha }}
        PULL_HEAD: ${{ github.event.pull_request.head.sha }}
      run: |
        read -r -d '' -a args <<< "$ARGS" || true
        if [ -n "$DENY_CHANGES" ]; then args+=("--deny=$DENY_CHANGES"); fi
        if [ "$ALL_CFGS" = true ]; then args+=(--all-cfgs); fi
        if [ "$BUILD" = true ]; then args+=(--build); fi

        # The event's base can be older than the one that GitHub merged with, and newer than the branch.
        if [ "$BASE" = "$PULL_BASE" ]; then
          # Unlike HEAD^1, this works in a shallow clone.
          parents=($(git cat-file commit HEAD | sed -n '1,/^$/s/^parent //p'))
          if [ "${parents[1]:-none}" = "$PULL_HEAD" ]; then BASE=${parents[0]}; else BASE="$BASE..."; fi
        fi

        name=${BASE%...HEAD}
        name=${name%...}
        is_shallow=$(git rev-parse --is-shallow-repository)
        depth=()
        if [ "$is_shallow" = true ] && [ "$name" != "$BASE" ]; then
          git fetch --quiet --no-tags --unshallow origin "$(git rev-parse HEAD)"
        elif [ "$is_shallow" = true ]; then
          depth=(--depth=1)
        fi
        if ! commit=$(git rev-parse --verify --quiet --end-of-options "$name^{commit}"); then
          git fetch --quiet --no-tags "${depth[@]}" -- origin "${name#origin/}"
          commit=$(git rev-parse FETCH_HEAD)
        fi
        if [ "$name" != "$BASE" ]; then commit=$(git merge-base "$commit" HEAD); fi

        # A partial clone lacks objects, and everycase downloads nothing. The trees come first, and then the files.
        for _ in trees files; do
          missing=$(git rev-list --objects --no-walk --missing=print "$commit" HEAD | sed -n 's/^?//p')
          if [ -z "$missing" ]; then break; fi
          git -c fetch.negotiationAlgorithm=noop fetch --quiet --no-tags --no-write-fetch-head \
            --recurse-submodules=no --filter=blob:none --stdin origin <<< "$missing"
        done

        node "$GITHUB_ACTION_PATH/dist/everycase.cjs" diff "$commit" --message-format=markdown "${args[@]}" |
          tee -a "$GITHUB_STEP_SUMMARY"
