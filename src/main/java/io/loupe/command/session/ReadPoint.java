package io.loupe.command.session;

import io.loupe.warning.Warning;
import java.util.List;

/**
 * One point of a scan, as it was read.
 *
 * @param warnings those of its input
 * @param model the fingerprint of its model and data
 * @param fingerprint that of all that decides its result
 */
public record ReadPoint<C>(
    C computation, List<Warning> warnings, String model, String fingerprint) {}
