/**
 * Histograms and trees in ROOT files. A <em>path</em> names an object within a file, as {@code
 * dir/name}, or {@code dir/name;2} for its second <em>cycle</em>, which is a saved version. A
 * <em>flat</em> branch of a tree has one number for each entry, and keeps them in <em>baskets</em>.
 */
package io.loupe.io.root;
