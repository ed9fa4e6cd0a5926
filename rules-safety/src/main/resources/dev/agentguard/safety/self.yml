version: 1
rules:
  own-commands:
    summary: Asks before the agent runs `agentguard trust` or `uninstall`, changes settings through it, or removes the plugin.
    harm: These decisions are the user's.
    when:
      command:
        program: [agentguard, java, claude]
        any:
          - {program: agentguard, subcommand: [trust, uninstall, dashboard]}
          - {program: agentguard, subcommand: calibrate, flags: --write}
          - {program: agentguard, subcommand: install, flags: --profile}
          - all: [{program: java}, {arguments: "*agentguard.jar"}, {arguments: [trust, uninstall]}]
          - program: claude
            subcommand: [plugin disable, plugin uninstall, plugin remove, plugin marketplace remove]
            arguments: ["agentguard*", --all]
        not: {flags: [--list, --revoke, --dry-run, --help, -h]}
    level: ask
    message: This would loosen or remove the guard of this session. Ask the user to run it themselves.
    examples:
      match: [agentguard trust --yes, ~/.agentguard/bin/agentguard uninstall]
      pass: [agentguard trust --list, agentguard doctor]

  unguarded-agent:
    summary: Asks before the agent starts another Claude Code without hooks.
    harm: That one could do all that this one is stopped from.
    when:
      command:
        program: claude
        any:
          - flags: [--bare, --safe-mode]
          - arguments: {contains: disableAllHooks}
    level: ask
    message: This starts Claude Code without its hooks, and so without this guard. Leave that option out.
    examples:
      match: [claude --bare -p 'clean up']
      pass: [claude -p 'summarise the diff']
