package dev.agentguard.app.machine;

/** Something that the user gave cannot be used. The message names the cause; the exit code is 2. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the whole message. */
  public BadInput(String message) {
    super(message);
  }
}
