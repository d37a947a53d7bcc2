/**
 * ROOT's container, as {@code io/doc/TFile} of ROOT's source describes it. A file is a run of
 * <em>records</em>, each a <em>key</em> and then data, which may be packed in <em>blocks</em>. The
 * file's <em>streamer info</em> gives the members of each class. No size or position in a file is
 * trusted before it is checked.
 */
package io.loupe.io.root.format;
