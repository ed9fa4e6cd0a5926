- id: agentguard-scan
  name: agentguard scan
  description: Runs agentguard's content rules over the staged changes. It needs JDK 17 or later, and Maven for its first run.
  entry: bin/agentguard scan --staged
  language: script
  pass_filenames: false
  always_run: true
  stages: [pre-commit]
