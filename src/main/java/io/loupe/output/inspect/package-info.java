/** Shows what a ROOT file holds. */
package io.loupe.output.inspect;
