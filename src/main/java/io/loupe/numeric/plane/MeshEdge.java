package io.loupe.numeric.plane;

/** An edge from one vertex to another, by their numbers. */
record MeshEdge(int from, int to) {
  MeshEdge reversed() {
    return new MeshEdge(to, from);
  }
}
