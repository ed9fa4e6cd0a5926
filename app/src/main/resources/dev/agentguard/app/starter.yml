# agentguard's configuration. `agentguard rules` shows what applies, and a change
# takes effect at the next event.
version: 1

# lenient, balanced or strict
# profile: balanced

# For a trial, observe logs verdicts without carrying them out.
# mode: enforce

packs:
  # A whole pack is on or off:
  # depth: off

rules:
  # A level alone (off, warn, ask or block):
  # loops/no-progress: warn

  # Or options, which `agentguard rules ID` lists:
  # depth/shallow-answer:
  #   complexity-min: 35
  #   skip-marker: "#quick"

  # With `when`, a rule of your own, whose examples `agentguard test` runs:
  # house/use-pnpm:
  #   when:
  #     command: {program: npm, subcommand: [install, ci]}
  #   level: block
  #   message: This repository uses pnpm.
  #   instead: pnpm install
  #   examples:
  #     match: ["cd web && npm ci"]
  #     pass: ["echo npm install"]
