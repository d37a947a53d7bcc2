/**
 * Keeps the summaries of toys in a directory, so that a run can be resumed or extended.
 *
 * <p>A <em>wave</em> is the toys drawn between two saves, and a <em>snapshot</em> is the summary
 * saved after one. The <em>manifest</em> holds the settings that the work belongs to, and the
 * <em>lease</em> keeps a second run out. A scan also keeps the result of each finished
 * <em>point</em>.
 */
package io.loupe.io.checkpoint;
