version: 1
pack: house
rules:
  no-debugger:
    when: {writes: "*.js", added: debugger}
    message: "{path} would stop in the debugger."
