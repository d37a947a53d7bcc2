/**
 * Values known at scattered points of a plane: interpolation between them, and contours.
 *
 * <pre>{@code
 * Triangulation mesh = Triangulation.of(points);
 * List<List<PlanePoint>> lines = mesh.field(z).contours(1.645);
 * List<List<PlanePoint>> band = mesh.field(low).band(mesh.field(high), 1.645);
 * }</pre>
 *
 * <p>A <em>vertex</em> is a place at which one point lies, or several. Nothing here depends on the
 * order of the points, and nothing is extrapolated.
 */
package io.loupe.numeric.plane;
