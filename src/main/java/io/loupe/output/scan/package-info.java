/**
 * The results of scans. They are made from each point's JSON, so that a point from a checkpoint
 * serves exactly as a new one does.
 */
package io.loupe.output.scan;
