package io.loupe.io.store;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** A path in one kind of file system. Failures take the exception types of {@code java.nio}. */
interface FileSystemEntry {
  /** Resolves a relative or absolute path against this directory. */
  FileSystemEntry child(String path);

  FileSystemEntry parent();

  String name();

  String uri();

  /**
   * Returns the URI that this path leads to through any symbolic links, even if it is not there.
   */
  String realUri() throws IOException;

  boolean exists() throws IOException;

  boolean isDirectory() throws IOException;

  long size() throws IOException;

  List<FileSystemEntry> children() throws IOException;

  InputStream open() throws IOException;

  RangeReader openRanges() throws IOException;

  /** Writes a file that must not exist yet, and any directories above it. */
  void create(byte[] bytes) throws IOException;

  /** Renames this file over another of the same directory. */
  void moveOver(FileSystemEntry target) throws IOException;

  void delete() throws IOException;
}
