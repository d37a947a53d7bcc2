package io.loupe.cli;

import io.loupe.calibration.Method;
import io.loupe.calibration.Plan;
import io.loupe.io.text.Limits;
import java.util.List;
import java.util.Optional;

/** Reads the options that say how to calibrate. */
final class Plans {
  private Plans() {}

  static Plan read(Session session, double defaultPrecision, double... defaultLevels) {
    Settings settings = session.settings();
    Optional<Value> given = settings.get(Option.PRECISION);
    double precision = given.map(Value::number).orElse(defaultPrecision);
    if (!(precision > 0 && precision < 1)) {
      throw given.orElseThrow().refusal("is not a fraction between 0 and 1; give one such as 0.01");
    }
    List<Value> levels = settings.all(Option.LEVEL);
    Plan plan =
        new Plan(
            settings
                .get(Option.METHOD)
                .map(value -> value.choice(Method.class))
                .orElse(Method.AUTO),
            levels.isEmpty() ? defaultLevels : Syntax.levels(levels),
            settings.whole(Option.TOYS, 1, Limits.TOYS, 0),
            precision,
            (int) settings.whole(Option.GRID, 2, Limits.GRID, 0),
            session.seed());
    session.resolved().plan(plan);
    return plan;
  }
}
