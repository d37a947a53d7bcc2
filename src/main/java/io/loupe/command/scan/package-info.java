/**
 * Runs one command at every point of a search. Each point is read as a run of its own would be, and
 * its result is that run's JSON, which is also what a checkpoint keeps.
 */
package io.loupe.command.scan;
