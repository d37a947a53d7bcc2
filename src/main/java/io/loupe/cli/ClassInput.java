package io.loupe.cli;

import io.loupe.UserModel;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;

/** Makes the model of {@code class:NAME}. No code of any other class is run, not even static. */
final class ClassInput {
  private ClassInput() {}

  static String name(UserModel model) {
    return "class:" + model.getClass().getName();
  }

  static UserModel load(Value name) {
    Class<? extends UserModel> type = find(name);
    try {
      return type.getConstructor().newInstance();
    } catch (InvocationTargetException | ExceptionInInitializerError e) {
      throw name.refusal("could not be made: it threw " + e.getCause());
    } catch (ReflectiveOperationException e) {
      throw name.refusal(
          "cannot be made; it needs a public constructor without arguments, and to be static if it is nested");
    } catch (LinkageError e) {
      throw unlinked(name, e);
    }
  }

  private static Class<? extends UserModel> find(Value name) {
    Class<?> type;
    try {
      // Spark puts the jars of --jars in the thread's loader.
      type = Class.forName(name.text(), false, Thread.currentThread().getContextClassLoader());
    } catch (ClassNotFoundException e) {
      throw name.refusal(
          "is not a class that Spark can see; give its full name, and its jar as in ./submit --jars model.jar -- COMMAND");
    } catch (LinkageError e) {
      throw unlinked(name, e);
    }
    if (!UserModel.class.isAssignableFrom(type)) {
      throw name.refusal(
          "does not implement %s; name a class that does".formatted(UserModel.class.getName()));
    }
    if (!Modifier.isPublic(type.getModifiers()) || Modifier.isAbstract(type.getModifiers())) {
      throw name.refusal("is abstract or not public; name a public class");
    }
    return type.asSubclass(UserModel.class);
  }

  private static RuntimeException unlinked(Value name, LinkageError error) {
    return name.refusal(
        "cannot be loaded (%s); compile it with --release 17, and give --jars all that it needs"
            .formatted(error));
  }
}
