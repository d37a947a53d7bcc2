package io.loupe.io.combine;

import io.loupe.io.text.Suggest;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.model.nuisance.spec.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names of a card's parameters: what extArg, flatParam and edits say of them, and handles. */
final class DatacardParameters {
  static final String STRENGTH = "r";

  /** Combine's name for the mass in a formula. */
  static final String MASS = "MH";

  private final Set<String> declared = new HashSet<>();
  private final Map<String, Variable> external = new HashMap<>();
  private final Set<String> frozen = new HashSet<>();
  private final Map<String, String> aliases = new HashMap<>();
  private final Map<String, Integer> handles = new HashMap<>();

  /** Reads {@code NAME extArg VALUE}, which a range or {@code [const]} may follow. */
  void readExternal(DatacardLine line) {
    if (line.fields().size() < 3 || line.field(2).contains(":")) {
      throw line.refusal(
          "write the extArg %s as 'NAME extArg VALUE [LOW,HIGH]' or 'NAME extArg VALUE [const]'; a RooWorkspace is not read"
              .formatted(Suggest.quote(line.first())));
    }
    double value = line.number(line.field(2));
    double[] range =
        switch (line.field(3)) {
          case "" -> new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
          case "[const]" -> new double[] {value, value};
          default -> line.range(2, 3);
        };
    declared.add(line.first());
    external.put(
        line.first(), new Variable(line.first(), value, range[0], range[1], Constraint.NONE));
  }

  void readFlat(DatacardLine line) {
    declared.add(line.first());
  }

  Set<String> declared() {
    return declared;
  }

  void setMass(double mass) {
    external.put(MASS, constant(MASS, mass));
  }

  void freeze(String name) {
    frozen.add(name);
  }

  boolean isFrozen(String name) {
    return frozen.contains(name);
  }

  void keepFrozen(String old, String renamed) {
    if (frozen.remove(old)) {
      frozen.add(renamed);
    }
  }

  /** Lets rateParams and formulas reach a renamed param by its old name. */
  void alias(String old, String renamed) {
    aliases.replaceAll((name, target) -> target.equals(old) ? renamed : target);
    aliases.put(old, renamed);
  }

  int addStrength(ModelBuilder builder) {
    return define(STRENGTH, builder.addVariable(new Variable(STRENGTH, 1, 0, 20, Constraint.NONE)));
  }

  /** Adds a parameter to the model, at its start if it is frozen, and returns its handle. */
  int add(ModelBuilder builder, Variable variable) {
    String name = variable.name();
    return define(
        name, builder.addVariable(isFrozen(name) ? constant(name, start(variable)) : variable));
  }

  int define(String name, int handle) {
    handles.put(name, handle);
    return handle;
  }

  /** Returns the handle of a name so far. An extArg joins the model when it is first asked for. */
  @Nullable Integer handle(ModelBuilder builder, String name) {
    Integer handle = handles.getOrDefault(name, handles.get(aliases.get(name)));
    Variable waiting = external.get(name);
    return handle == null && waiting != null ? Integer.valueOf(add(builder, waiting)) : handle;
  }

  /** Whether the model has a parameter of this name, which a formula is not. */
  boolean inModel(String name) {
    return handles.getOrDefault(name, -1) >= 0;
  }

  /** Returns where Combine starts a parameter: the mean of a gmN at N + 1, though N fits best. */
  static double start(Variable variable) {
    return variable.nominal() + (variable.constraint().kind() == Constraint.Kind.POISSON ? 1 : 0);
  }

  private static Variable constant(String name, double value) {
    return new Variable(name, value, value, value, Constraint.NONE);
  }
}
