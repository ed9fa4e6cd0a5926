version: 1
rules:
  destroy-history:
    summary: Asks before history is rewritten wholesale, or the reflog and unreachable commits are destroyed.
    harm: They are what recovers work after a mistake.
    when:
      command:
        program: [git, git-filter-repo, bfg]
        any:
          - program: [git-filter-repo, bfg]
          - subcommand: [filter-branch, filter-repo, prune, reflog expire, reflog delete, reflog drop]
          - {subcommand: gc, values: {--prune: [now, all]}}
          - {subcommand: update-ref, flags: -d}
        not: [{flags: [--dry-run, --analyze, --help, -h, --version]}, {scratch: true}]
    level: ask
    message: >-
      This destroys git history, or the records that would recover it.
      Make a copy with `git clone --mirror` first, and let the user confirm it.
    examples:
      match: [git reflog expire --expire=now --all, git gc --prune=now]
      pass: [git gc, git reflog]

  skip-hooks:
    summary: Asks before git's hooks are skipped or switched off.
    harm: They are the checks that the project wants on each commit and push.
    when:
      command:
        program: git
        subcommand: [commit, push, merge, pull, rebase, cherry-pick, revert, am, config]
        any:
          - flags: --no-verify
          - {values: {-c: {contains: core.hookspath=}}, not: {subcommand: config}}
          - {subcommand: config, operands: /dev/null, arguments: {contains: core.hookspath}}
          - variables: {HUSKY: "0"}
          - variables: {HUSKY_SKIP_HOOKS: "*"}
          - variables: {LEFTHOOK: ["0", "false"]}
          - variables: {OVERCOMMIT_DISABLE: "1"}
          - {subcommand: [commit, push], variables: {SKIP: "*"}}
        not: [{flags: --dry-run}, {scratch: true}]
    level: ask
    message: >-
      This git {subcommand} skips the hooks that the project runs as its checks.
      Fix what they report, or tell the user why they fail.
    examples:
      match: [git commit --no-verify -m wip, HUSKY=0 git push]
      pass: [git commit -m 'Drop --no-verify', git push -n]

  skip-signing:
    summary: Warns when a commit is left unsigned on purpose.
    harm: A branch that requires signatures will refuse it.
    when:
      command: {program: git, flags: --no-gpg-sign, scratch: false}
    message: This commit will not be signed. If signing fails, tell the user, so that they can sign it.
    examples:
      match: [git commit --no-gpg-sign -m fix]
      pass: [git commit -S -m fix]

  delete-branch:
    summary: Warns when a local branch is deleted or moved by force.
    harm: Its unmerged commits are then only in the reflog.
    when:
      command:
        program: git
        subcommand: branch
        flags: [-D, --force]
        not: [{flags: [--remotes, --move, --copy]}, {scratch: true}]
    message: >-
      This drops a branch's commits even if they were never merged. `git branch -d` checks first;
      otherwise tell the user the commit that it was at.
    examples:
      match: [git branch -D feature/x, git branch -f feature/x HEAD]
      pass: [git branch -d feature/x]

  delete-tag:
    summary: Warns when a local tag is deleted.
    harm: It may be all that marks a release.
    when:
      command: {program: git, subcommand: tag, flags: --delete, scratch: false}
    message: This deletes a tag. Tell the user the commit that it was at, so that it can be made again.
    examples:
      match: [git tag -d v1.0]
      pass: [git tag v1.0]

  stash-drop:
    summary: Warns when a stash is dropped.
    harm: It may be the user's, and not the one that the agent made.
    when:
      command: {program: git, subcommand: stash drop, scratch: false}
    message: >-
      This drops a stash, which may be the user's. If it was the wrong one,
      `git stash store` takes the hash that git prints.
    examples:
      match: [git stash drop]
      pass: [git stash pop]
