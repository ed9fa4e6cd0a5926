package dev.agentguard.app.semantic;

import dev.agentguard.depth.ActiveLayer;
import dev.agentguard.depth.SemanticLayer;
import dev.agentguard.engine.files.SafeFiles;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Loads the installed layer into this process. It never downloads anything. */
public final class Loader {
  /** A native library belongs to one class loader for good, so each jar keeps its own. */
  private static final Map<Path, ClassLoader> LOADERS = new HashMap<>();

  private static String loaded = "";
  private static Optional<String> trouble = Optional.empty();

  private Loader() {}

  /**
   * Waits until the depth guard scores as {@code agentguard semantic} has set it up. It returns at
   * once if nothing has changed since the last call.
   *
   * @return why an enabled layer does not work, as a notice for the user
   */
  public static synchronized Optional<String> await(Path ownFolder) {
    Home home = Home.in(ownFolder);
    String stamp = home.path() + " " + home.stamp();
    if (!stamp.equals(loaded)) {
      ActiveLayer.clear();
      trouble = Optional.empty();
      try {
        Optional<State> state = State.read(home).filter(State::enabled);
        if (state.isPresent()) {
          ActiveLayer.set(verified(home, state.get()));
        }
      } catch (IOException e) {
        trouble =
            Optional.of(
                "The semantic layer does not work, so structure alone decides: "
                    + SafeFiles.describe(e)
                    + ". Run agentguard semantic enable, or disable.");
      }
      loaded = stamp;
    }
    return trouble;
  }

  private static SemanticLayer verified(Home home, State state) throws IOException {
    Optional<String> damage = state.damage(home, "");
    if (damage.isPresent()) {
      throw new IOException(damage.get());
    }
    return open(home, state);
  }

  /** Loads a copy of the layer, and has it read once. */
  static synchronized SemanticLayer open(Home home, State state) throws IOException {
    Path copy = home.copyOf(state);
    URL[] jar = {copy.resolve(Home.JAR).toUri().toURL()};
    ClassLoader loader =
        LOADERS.computeIfAbsent(
            copy, key -> new URLClassLoader(jar, ClassLoader.getSystemClassLoader()));
    try {
      SemanticLayer layer =
          ServiceLoader.load(SemanticLayer.Provider.class, loader)
              .findFirst()
              .orElseThrow(() -> new IOException("the jar is not " + Home.JAR))
              .open(copy.resolve(Home.MODEL), copy.resolve("native"), home.anchors());
      List<String> question = List.of("Does it work?");
      layer.read(question, question, List.of(new SemanticLayer.Passage("It does.", 1)));
      return layer;
    } catch (UnsatisfiedLinkError | RuntimeException e) {
      throw new IOException("it cannot run here (" + e.getMessage() + ")", e);
    } catch (LinkageError | ServiceConfigurationError e) {
      throw new IOException("the jar is for another version of agentguard (" + e + ")", e);
    }
  }
}
