version: 1
profile: mine
profiles:
  mine: {extends: strict, retries: 1}
on-error: ask
mode: enforce
unattended: false
server: off
undo: {max-megabytes: 20, keep-days: 7}
log: {audit: false, keep-days: 30, max-megabytes: 100}
packs: {workflow: on, react: auto, seo: off}
rules:
  depth/shallow-answer: {complexity-min: 35, skip-marker: "#short"}
  workflow/gates:
    gates: [{before: commit, commands: [npm test]}]
exceptions:
  - {rule: secrets/read-secret-file, paths: ["fixtures/**"], reason: Sample keys only, until: 2099-06-30}
