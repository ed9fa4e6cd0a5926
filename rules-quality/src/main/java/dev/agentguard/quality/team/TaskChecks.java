package dev.agentguard.quality.team;

import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.NamePatterns;
import dev.agentguard.api.Option;
import dev.agentguard.api.Options;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import dev.agentguard.api.TaskCompleted;
import java.util.List;
import java.util.Map;

/** Keeps a task open while the user's checks fail. */
final class TaskChecks implements Rule<TaskCompleted> {
  private static final Option<List<String>> SUBJECTS =
      Option.list("subjects", List.of("*"), "Globs for the subjects of the tasks to check.");

  static final RuleSpec<TaskCompleted> SPEC =
      RuleSpec.of("task-checks", TaskCompleted.class, TaskChecks::new)
          .level(Level.BLOCK)
          .options(Checks.COMMANDS, Checks.SECONDS, SUBJECTS)
          .docs(
              "Runs your checks when a task is marked as done, and keeps it open if one fails.",
              "Other agents build on a task as soon as it counts as done.",
              "A task is completed while `npm test` fails",
              "A task is completed and `npm test` passes");

  private final Checks checks;
  private final NamePatterns subjects;

  private TaskChecks(Options options) {
    this.checks = new Checks(options);
    this.subjects = NamePatterns.of(options.get(SUBJECTS));
  }

  @Override
  public List<Finding> check(TaskCompleted task) {
    if (!subjects.match(task.subject())) {
      return List.of();
    }
    Map<String, String> variables =
        Map.of("EVENT", "TaskCompleted", "TASK_ID", task.taskId(), "TASK_SUBJECT", task.subject());
    return checks
        .failure(task.context(), variables, task.description())
        .map(
            failure ->
                Finding.of("The task is not done: " + failure)
                    .instead("Fix that and complete the task again, or report why it cannot pass."))
        .stream()
        .toList();
  }
}
