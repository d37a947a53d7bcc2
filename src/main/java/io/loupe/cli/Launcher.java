package io.loupe.cli;

import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;

/**
 * Runs a main class with the Vector API loaded. {@code --add-modules} would do the same, but it
 * prints a warning on every run that no flag can silence.
 */
final class Launcher {
  private static final String VECTOR_API = "jdk.incubator.vector";

  private Launcher() {}

  /** Takes the name of the main class, then its arguments. */
  public static void main(String[] args) throws Throwable {
    loadVectorApi();
    try {
      Class.forName(args[0])
          .getMethod("main", String[].class)
          .invoke(null, (Object) Arrays.copyOfRange(args, 1, args.length));
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

  /** Loads the module as the JVM loads those of agents; {@code submit} exports the package. */
  private static void loadVectorApi() {
    if (ModuleLayer.boot().findModule(VECTOR_API).isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, VECTOR_API);
    } catch (ReflectiveOperationException e) {
      System.err.println(
          "warning: this Java would not load the Vector API, so toys will be slower; try"
              + " JDK_JAVA_OPTIONS=--add-modules="
              + VECTOR_API);
    }
  }
}
