version: 1
rules:
  git/clean: warn
  house/use-pnpm:
    when:
      command: {program: npm, subcommand: [install, ci]}
    level: block
    message: This repository uses pnpm.
    instead: pnpm install
