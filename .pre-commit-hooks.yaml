- id: everycase
  name: everycase check
  description: Finds Rust tests that are lost, doubled or never run
  language: node
  entry: everycase check
  args: [--workspace]
  # Deleting any file can lose a test, and pre-commit passes no deleted file on.
  always_run: true
  pass_filenames: false
