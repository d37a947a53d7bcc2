package io.loupe.numeric.plane;

import java.io.Serializable;

/** A place in the plane, in the user's own coordinates. */
public record PlanePoint(double x, double y) implements Serializable {}
