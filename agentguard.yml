# yaml-language-server: $schema=./docs/agentguard.schema.json
# The guard for work on this repository, and an example to copy.
# `agentguard rules` shows what applies; docs/configuration.md lists every key.
version: 1

# lenient, balanced, strict, or one from `profiles` below.
profile: balanced

profiles:
  # For design reviews, where a thin answer costs more than a retry.
  # Choose it with `profile: review` in your agentguard.local.yml.
  review:
    extends: strict
    retries: 2
    rules:
      depth/shallow-answer:
        subagents: true
        message: |
          {reason}
          This is a review: name the file and line for each point.

rules:
  # A run of `mvn verify` takes minutes, so two identical failures are enough.
  loops/repeated-failure:
    failures: 2

  # This rule is off until a level switches it on.
  loops/no-progress:
    level: warn
    calls: 40

  house/no-maven-wrapper:
    when:
      any:
        - command: {program: mvn, operands: "wrapper:wrapper"}
        - writes: [mvnw, .mvn/wrapper]
    level: block
    message: The wrapper would write a registry's address into the repository.
    instead: mvn verify
    examples:
      match: ["mvn -N wrapper:wrapper", {tool: Write, input: {file_path: mvnw}}]
      pass: ["mvn -q verify", "grep -r wrapper:wrapper docs"]

  house/generated-docs:
    when:
      writes: [docs/rules.md, docs/agentguard.schema.json]
    message: "{path} is generated from the rules."
    instead: mvn verify -Dupdate-docs
    examples:
      match: ["cd docs && sed -i s/a/b/ rules.md"]
      pass: ["cat docs/rules.md"]
