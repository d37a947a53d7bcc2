package io.loupe.model;

import io.loupe.InputException;
import io.loupe.numeric.Box;
import io.loupe.numeric.Fingerprint;
import io.loupe.numeric.Numbers;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Poisson counts with rates |μ·s + b|. A data set is one count for each bin. */
public final class TemplateModel implements Model {
  private static final long serialVersionUID = 1;
  private static final int COSTLY_BINS = 3000;

  private final Parameter parameter;
  private final double[] signal;
  private final double[] background;
  private final SignalBins signalBins;

  /**
   * Makes the model from finite yields.
   *
   * @param origin where the yields came from, to begin a message with
   */
  public TemplateModel(Parameter parameter, double[] signal, double[] background, String origin) {
    this.parameter = parameter;
    this.signal = signal.clone();
    this.background = background.clone();
    this.signalBins = new SignalBins(signal, background);
    if (signalBins.size() == 0) {
      throw new InputException(
          "%s has no signal in any bin, so the data say nothing about %s; give a signal yield"
              .formatted(origin, parameter.name()));
    }
  }

  public double[] signal() {
    return signal.clone();
  }

  public double[] background() {
    return background.clone();
  }

  @Override
  public Optional<SignalBins> signalBins() {
    return Optional.of(signalBins);
  }

  @Override
  public Diagnostics diagnostics() {
    return new PlainDiagnostics(this, signal.length);
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(parameter);
  }

  @Override
  public Hypothesis at(double[] point) {
    double[] rates = new double[signal.length];
    Arrays.setAll(rates, bin -> Math.abs(point[0] * signal[bin] + background[bin]));
    return new Counts(rates, this::likelihood);
  }

  @Override
  public Likelihood likelihood(double[] data) {
    return signalBins.likelihood(signalBins.merge(data));
  }

  @Override
  public double[] data(double[] measured, String origin) {
    Counts.check(measured, signal.length, origin);
    Counts.checkPossible(measured, b -> signal[b] == 0 && background[b] == 0, b -> b + 1, origin);
    return measured.clone();
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    fingerprint.add("templates").add(signal).add(background);
  }

  @Override
  public double effectiveEvents(double[] point) {
    double second = 0;
    double fourth = 0;
    for (int bin = 0; bin < signalBins.size(); bin++) {
      double rate = signalBins.rate(bin, point[0]);
      if (rate == 0) {
        return 0;
      }
      double information = signalBins.signal(bin) * signalBins.signal(bin) / rate;
      second += information;
      fourth += information * information / rate;
    }
    return second * second / fourth;
  }

  @Override
  public Optional<int[]> counts() {
    return Optional.of(IntStream.range(0, signal.length).toArray());
  }

  @Override
  public double signalEvents(double mu) {
    return Arrays.stream(signal).allMatch(s -> s >= 0)
        ? mu * Arrays.stream(signal).sum()
        : Double.NaN;
  }

  @Override
  public boolean costly() {
    return signalBins.size() > COSTLY_BINS;
  }

  @Override
  public List<Warning> warnings(Box range) {
    for (int bin = 0; bin < signal.length; bin++) {
      double mu = signal[bin] > 0 ? range.low(0) : range.high(0);
      double rate = mu * signal[bin] + background[bin];
      if (rate < -1e-12 * Math.abs(background[bin])) {
        return List.of(
            ResultWarning.NEGATIVE_RATE.of(
                ("The rate of bin %s is negative (%s) at %s = %s, and its absolute value is used."
                        + " Narrow --range, or merge that bin with a neighbour.")
                    .formatted(bin + 1, Numbers.show(rate), parameter.name(), Numbers.show(mu))));
      }
    }
    return List.of();
  }
}
