package io.loupe.input;

import io.loupe.model.Model;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A model as INPUT gives it, with what its format adds.
 *
 * @param own the measurements that come with the model, if any
 * @param blindedAt where the file has the placeholder −1 for a count, if it does
 * @param combine whether expected limits follow Combine's convention
 */
public record ModelInput(
    Model model,
    String name,
    ModelPicture picture,
    double @Nullable [] own,
    @Nullable String blindedAt,
    boolean combine)
    implements Serializable {
  /** A model that comes with no measurements. */
  ModelInput(Model model, String name, ModelPicture picture) {
    this(model, name, picture, null, null, false);
  }

  /** Returns the input as if its file held no data. */
  ModelInput withoutData() {
    return new ModelInput(model, name, picture, null, null, combine);
  }

  public ModelInput with(Model other) {
    return new ModelInput(other, name, picture, own, blindedAt, combine);
  }
}
