package dev.agentguard.quality.evidence;

import java.util.Optional;
import java.util.regex.Pattern;

/** What the output of a run says about how it went, whatever the exit code. */
record Summary(String output) {
  private static final Pattern COLOURS = Pattern.compile("\\e\\[[0-9;]{0,20}[A-Za-z]");
  private static final Pattern TESTS_FAILED =
      Pattern.compile(
          "(?m)(?:(?<![\\w.:/-])[1-9]\\d{0,6} (?:failed|failing|fail|failures?)(?:[,;](?!"
              + " [a-z])|[|(]| in | \\||\\s*+$| \\()|Tests run: \\d+, Failures: (?:[1-9]|0, Errors:"
              + " [1-9])|^\\s*+(?:--- FAIL|FAIL(?:\\s|$)|FAILED[ (]|not ok \\d)|test result:"
              + " FAILED|Failed! |Test Run Failed|^\\W{0,3}fail [1-9]|\\b[1-9]\\d* errors? in"
              + " \\d+\\.\\d+s|\\d failures?, [1-9]\\d* errors?|There (?:are test failures|were"
              + " failing tests)|^(?:FAILURES|ERRORS)!)");
  private static final Pattern TESTS_PASSED =
      Pattern.compile(
          "(?m)(?:\\b[1-9]\\d{0,6} (?:tests? )?(?:passed|passing|pass)\\b|Tests run: [1-9]\\d*,"
              + " Failures: 0|^ok\\s|^OK\\b|^PASS\\b|test result: ok|Passed! |^\\W{0,3}pass"
              + " [1-9]|\\b[1-9]\\d* (?:examples?|runs|tests), (?:\\d+ assertions, )?0"
              + " failures|(?i:all tests passed))");
  private static final Pattern NOT_COMPILED =
      Pattern.compile(
          "COMPILATION ERROR|Compilation failed|Failed to compile|could not"
              + " compile|\\[(?:build|setup) failed]|\\berror (?:TS|CS)\\d|\\berror\\[E\\d|: error:"
              + " |(?m:^\\S{1,200}\\.go:\\d+:\\d+: )");
  private static final Pattern ENDED_BADLY =
      Pattern.compile(
          "(?m)BUILD FAIL|Build (?:FAILED|failed)|^npm"
              + " (?:ERR!|error)|ELIFECYCLE|^make(?:\\[\\d+])?: \\*\\*\\*|task failed|command not"
              + " found|No module named|error during build|exited with code [1-9]");
  private static final Pattern NO_TESTS =
      Pattern.compile(
          "no tests ran|No tests? (?:files )?found|collected 0 items|Ran 0 tests|Tests are"
              + " skipped|\\b0 examples,");
  private static final Pattern NOT_STARTED =
      Pattern.compile(
          "command not found|[Mm]issing script|unrecognized arguments|No rule to make target|No"
              + " module named '?pytest");
  private static final Pattern FROM_GIT =
      Pattern.compile(
          "(?m)^(?:nothing (?:added )?to commit|no changes added to commit|error: failed to push)");
  private static final Pattern CI_FAILED =
      Pattern.compile(
          "(?m)\\t(?:fail|failure)\\t|\"(?:conclusion|state|bucket)\": ?\"(?i:failure|fail)\"|^X"
              + " \\S|(?i:state: failed)");

  static Summary of(String output) {
    return new Summary(
        output.indexOf('\u001b') < 0 ? output : COLOURS.matcher(output).replaceAll(""));
  }

  boolean testsPassed() {
    return TESTS_PASSED.matcher(output).find();
  }

  /** Whether it is a test runner's, whatever the command looked like. */
  boolean isOfTests() {
    return testsPassed() || TESTS_FAILED.matcher(output).find();
  }

  /** Whether the runner is missing or refused its arguments, which says nothing of the code. */
  boolean neverStarted() {
    return NOT_STARTED.matcher(output).find() && !isOfTests();
  }

  /** Whether a commit or a push went wrong, which explains an exit code. */
  boolean gitFailed() {
    return FROM_GIT.matcher(output).find();
  }

  /** The last line that sums tests up, for the output of several runs. */
  Summary ofLastRun() {
    return output
        .lines()
        .map(Summary::new)
        .filter(Summary::isOfTests)
        .reduce((first, second) -> second)
        .orElse(this);
  }

  boolean ranNoTests() {
    return NO_TESTS.matcher(output).find() && !testsPassed();
  }

  /** The line that shows a failure of this kind. A build is not broken by a failing test. */
  Optional<String> failure(Proof proof) {
    Optional<String> test = line(TESTS_FAILED);
    Optional<String> other = line(NOT_COMPILED).or(() -> line(ENDED_BADLY));
    return switch (proof) {
      case TESTS -> test.or(() -> other.filter(any -> !testsPassed()));
      case BUILD -> test.isPresent() ? line(NOT_COMPILED) : other;
      case CHECKS -> test.or(() -> other);
    };
  }

  Optional<String> failureInCi() {
    return line(CI_FAILED);
  }

  /** The last line that a pattern matches in. */
  private Optional<String> line(Pattern pattern) {
    return pattern
        .matcher(output)
        .results()
        .reduce((first, second) -> second)
        .map(
            match -> {
              int at =
                  match.start() + match.group().length() - match.group().stripLeading().length();
              int end = output.indexOf('\n', at);
              String line =
                  output
                      .substring(output.lastIndexOf('\n', at) + 1, end < 0 ? output.length() : end)
                      .strip();
              return line.length() > 160 ? line.substring(0, 160) + "..." : line;
            });
  }
}
