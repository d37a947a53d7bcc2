package io.loupe.io.root;

import java.io.Serializable;

/** One cycle of an object, as its directory lists it. */
public record RootEntry(String path, int cycle, String className, String title)
    implements Serializable {}
