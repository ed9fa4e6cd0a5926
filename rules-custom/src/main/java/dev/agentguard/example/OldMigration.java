package dev.agentguard.example;

import dev.agentguard.api.FileAccess;
import dev.agentguard.api.Finding;
import dev.agentguard.api.Level;
import dev.agentguard.api.Option;
import dev.agentguard.api.PreToolUse;
import dev.agentguard.api.Rule;
import dev.agentguard.api.RuleSpec;
import java.io.File;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Blocks a change to a migration that later ones build on, by any tool or command. */
record OldMigration(String folder) implements Rule<PreToolUse> {
  private static final Pattern NUMBER = Pattern.compile("[Vv]?([0-9]+)");
  private static final Option<String> FOLDER =
      Option.text("folder", "migrations", "The name of the folders that hold migrations.");

  static final RuleSpec<PreToolUse> SPEC =
      RuleSpec.of(
              "old-migration", PreToolUse.class, options -> new OldMigration(options.get(FOLDER)))
          .level(Level.BLOCK)
          .options(FOLDER)
          .docs(
              "Blocks a change to any migration but the latest.",
              "Databases that have run it would differ from new ones.",
              "Editing migrations/001_users.sql when 002_orders.sql exists.",
              "Editing 002_orders.sql, or adding 003_items.sql.");

  @Override
  public List<Finding> check(PreToolUse use) {
    return use.effects().files().stream()
        .filter(
            access ->
                access.kind() != FileAccess.Kind.READ && access.path().known() && !access.remote())
        .map(access -> new File(access.path().text()))
        .filter(this::isOldMigration)
        .map(
            file ->
                Finding.of("Later migrations build on " + file.getName() + ".")
                    .instead("Add a new migration with the change."))
        .toList();
  }

  private boolean isOldMigration(File file) {
    File parent = file.getParentFile();
    Optional<BigInteger> own = numberOf(file.getName());
    if (parent == null || !parent.getName().equals(folder) || own.isEmpty() || !file.exists()) {
      return false;
    }
    return Stream.of(Objects.requireNonNullElse(parent.list(), new String[0]))
        .flatMap(name -> numberOf(name).stream())
        .anyMatch(number -> number.compareTo(own.get()) > 0);
  }

  private static Optional<BigInteger> numberOf(String name) {
    Matcher number = NUMBER.matcher(name);
    return number.lookingAt() ? Optional.of(new BigInteger(number.group(1))) : Optional.empty();
  }
}
