package dev.agentguard.app.doctor;

import java.util.Locale;

/** One line of the doctor's report. */
public record Check(String name, Status status, String detail) {
  /** Only a problem makes the installation unhealthy. */
  public enum Status {
    OK,
    NOTE,
    PROBLEM;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Check ok(String name, String detail) {
    return new Check(name, Status.OK, detail);
  }

  static Check note(String name, String detail) {
    return new Check(name, Status.NOTE, detail);
  }

  static Check problem(String name, String detail) {
    return new Check(name, Status.PROBLEM, detail);
  }
}
