package io.loupe.io.store;

import io.loupe.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** A path on this machine. */
record LocalEntry(Path path) implements FileSystemEntry {
  static FileSystemEntry ofPath(String text) {
    return new LocalEntry(parse(text));
  }

  /** Takes both the escaped form of Java's URIs and the unescaped form of Hadoop's. */
  static FileSystemEntry ofUri(String text) {
    String path = text.replaceFirst("(?i)^file:(//(localhost)?)?", "");
    if (!path.startsWith("/")) {
      throw new InputException(text + " names a host; write a local file as file:///path");
    }
    if (path.contains("%") && !Files.exists(parse(path))) {
      try {
        URI escaped = new URI(path);
        return ofPath(escaped.getRawPath().equals(path) ? escaped.getPath() : path);
      } catch (URISyntaxException e) {
        return ofPath(path);
      }
    }
    return ofPath(path);
  }

  private static Path parse(String text) {
    try {
      return Path.of(
          text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text);
    } catch (InvalidPathException e) {
      throw new InputException(
          "%s is not a path on this system (%s); rename the file, or use a UTF-8 locale"
              .formatted(text, e.getReason()),
          e);
    }
  }

  @Override
  public FileSystemEntry child(String child) {
    return new LocalEntry(path.resolve(parse(child)));
  }

  @Override
  public FileSystemEntry parent() {
    return new LocalEntry(path.resolveSibling(""));
  }

  @Override
  public String name() {
    Path name = path.getFileName();
    return name == null ? "" : name.toString();
  }

  @Override
  public String uri() {
    return "file:" + path.toAbsolutePath().normalize();
  }

  @Override
  public String realUri() throws IOException {
    Path real = path.toAbsolutePath().resolve("/");
    for (Path name : path.toAbsolutePath()) {
      real = real.resolve(name).normalize();
      if (Files.exists(real, LinkOption.NOFOLLOW_LINKS)) {
        real = real.toRealPath();
      }
    }
    return new LocalEntry(real).uri();
  }

  @Override
  public boolean exists() {
    return Files.exists(path);
  }

  @Override
  public boolean isDirectory() {
    return Files.isDirectory(path);
  }

  @Override
  public long size() throws IOException {
    return Files.size(path);
  }

  @Override
  public List<FileSystemEntry> children() throws IOException {
    try (Stream<Path> paths = Files.list(path)) {
      return paths.<FileSystemEntry>map(LocalEntry::new).toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public InputStream open() throws IOException {
    return Files.newInputStream(path);
  }

  @Override
  public RangeReader openRanges() throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new IOException("it is a pipe or a device; save it as a file");
    }
    FileChannel file = FileChannel.open(path);
    return new RangeReader(
        (position, into, offset, length) ->
            file.read(ByteBuffer.wrap(into, offset, length), position),
        file);
  }

  @Override
  public void create(byte[] bytes) throws IOException {
    Path directory = path.toAbsolutePath().resolveSibling("");
    try {
      if (!Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
    } catch (FileAlreadyExistsException e) {
      throw new IOException(e.getFile() + " is a file, not a directory", e);
    }
    FileChannel file =
        FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try (file) {
      ByteBuffer buffer = ByteBuffer.wrap(bytes);
      while (buffer.hasRemaining()) {
        file.write(buffer);
      }
      file.force(false);
    } catch (IOException e) {
      delete();
      throw e;
    }
  }

  @Override
  public void moveOver(FileSystemEntry target) throws IOException {
    Files.move(path, path.resolveSibling(target.name()), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete() throws IOException {
    Files.deleteIfExists(path);
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
