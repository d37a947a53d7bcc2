package io.loupe.io.root;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.zip.Deflater;

/**
 * Writes a file of under 2 GB with one flat tree, "events", in zlib. It lays out TTree 20 and
 * TBranch 13 by hand, and borrows their streamer info from a file that uproot wrote.
 */
public final class TreeWriter {
  private static final int BEGIN = 100;
  private static final int FIRST_RECORD = 300;
  private static final int BASKET_HEADER_BYTES = 19;

  /**
   * A branch.
   *
   * @param type ROOT's letter: D, F or I
   */
  public record Column(String name, char type, int basketEntries, LongToDoubleFunction values) {
    int width() {
      return type == 'D' ? 8 : 4;
    }
  }

  private record Written(long first, int position, int bytes) {}

  private final RandomAccessFile file;
  private final long entries;
  private final ByteBuffer out = ByteBuffer.allocate(8 << 20);
  private final List<Integer> leafReferences = new ArrayList<>();

  private TreeWriter(RandomAccessFile file, long entries) {
    this.file = file;
    this.entries = entries;
  }

  public static Path write(Path path, long entries, List<Column> columns) throws IOException {
    Files.createDirectories(path.toAbsolutePath().getParent());
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(FIRST_RECORD);
      file.seek(FIRST_RECORD);
      new TreeWriter(file, entries).all(columns);
    }
    return path;
  }

  private void all(List<Column> columns) throws IOException {
    List<List<Written>> baskets = new ArrayList<>();
    for (Column column : columns) {
      List<Written> own = new ArrayList<>();
      for (long first = 0; first < entries; first += column.basketEntries()) {
        own.add(basket(column, first));
      }
      baskets.add(own);
    }
    out.position(key("TTree", "events", 0, 0, 0).length); // references count the key
    int start = out.position();
    tree(columns, baskets);
    byte[] tree = Arrays.copyOfRange(out.array(), start, out.position());
    byte[] treeKey = key("TTree", "events", 0, tree.length, tree.length);
    file.write(treeKey);
    file.write(tree);

    int list = position();
    file.write(key("TFile", "", 0, 4 + treeKey.length, 4 + treeKey.length));
    file.writeInt(1);
    file.write(treeKey);
    int info = position();
    file.write(streamerInfo(info));
    header(list, info, position());
  }

  private void header(int list, int info, int end) throws IOException {
    file.seek(BEGIN);
    byte[] key = key("TFile", "", 0, 62, 62);
    int nameBytes = key.length + 2;
    out.clear().put("root".getBytes(UTF_8));
    ints(62400, BEGIN, end, 0, 0, 0, nameBytes);
    out.put((byte) 4);
    ints(101, info, end - info);
    out.put(new byte[BEGIN - out.position()]).put(key).putShort((short) 0).putShort((short) 5);
    ints(0, 0, info - list, nameBytes, BEGIN, 0, list);
    file.seek(0);
    file.write(out.array(), 0, out.position());
  }

  private static byte[] streamerInfo(int position) throws IOException {
    ByteBuffer lender = ByteBuffer.wrap(Files.readAllBytes(OwnFiles.path("made-long-basket.root")));
    int start = lender.getInt(37);
    ByteBuffer record =
        ByteBuffer.wrap(Arrays.copyOfRange(lender.array(), start, start + lender.getInt(41)));
    return record.putInt(record.getShort(4) > 1000 ? 22 : 18, position).array();
  }

  private Written basket(Column column, long first) throws IOException {
    int count = (int) Math.min(column.basketEntries(), entries - first);
    ByteBuffer values = ByteBuffer.allocate(count * column.width());
    for (int i = 0; i < count; i++) {
      double value = column.values().applyAsDouble(first + i);
      switch (column.type()) {
        case 'D' -> values.putDouble(value);
        case 'F' -> values.putFloat((float) value);
        default -> values.putInt((int) value);
      }
    }
    byte[] data = packed(values.array());
    int position = position();
    byte[] key = key("TBasket", column.name(), BASKET_HEADER_BYTES, data.length, values.limit());
    ByteBuffer.wrap(key, key.length - BASKET_HEADER_BYTES, BASKET_HEADER_BYTES)
        .putShort((short) 3)
        .putInt(key.length + values.limit())
        .putInt(column.width())
        .putInt(count)
        .putInt(key.length + values.limit());
    file.write(key);
    file.write(data);
    return new Written(first, position, key.length + data.length);
  }

  /** Returns one block, or the data themselves if that would be no shorter. */
  private static byte[] packed(byte[] data) {
    byte[] block = new byte[data.length + 9];
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    deflater.setInput(data);
    deflater.finish();
    int size = deflater.deflate(block, 9, data.length);
    deflater.end();
    ByteBuffer header = ByteBuffer.wrap(block).put("ZL\b".getBytes(UTF_8));
    for (int length : new int[] {size, data.length}) {
      header.put((byte) length).put((byte) (length >> 8)).put((byte) (length >> 16));
    }
    return size + 9 < data.length ? Arrays.copyOf(block, size + 9) : data;
  }

  private byte[] key(String className, String name, int extra, int storedBytes, int dataBytes)
      throws IOException {
    int length = 29 + className.length() + name.length() + extra;
    ByteBuffer key = ByteBuffer.allocate(length).putInt(length + storedBytes).putShort((short) 4);
    key.putInt(dataBytes).putInt(0).putShort((short) length).putShort((short) 1);
    key.putInt(position()).putInt(BEGIN);
    List.of(className, name, "").forEach(text -> string(key, text));
    return key.array();
  }

  private int position() throws IOException {
    return Math.toIntExact(file.getFilePointer());
  }

  private void tree(List<Column> columns, List<List<Written>> baskets) {
    int tree = begin(20);
    named("events", "");
    style(6); // of lines,
    style(4); // of areas
    style(8); // and of markers
    longs(entries, 0, 0, 0, 0);
    out.putDouble(1);
    ints(0, 25, 0, 1000, 0);
    longs(Long.MAX_VALUE, Long.MAX_VALUE, 0, 0, 0, 1_000_000);
    out.putShort((short) 0); // two absent arrays of clusters
    features();
    int branches = beginArray(columns.size());
    for (int i = 0; i < columns.size(); i++) {
      branch(columns.get(i), baskets.get(i));
    }
    end(branches);
    int leaves = beginArray(columns.size());
    leafReferences.forEach(out::putInt);
    end(leaves);
    ints(0, 0, 0, 0, 0, 0, 0); // no aliases, index or friends
    end(tree);
  }

  private void branch(Column column, List<Written> baskets) {
    int pointer = beginPointer("TBranch");
    int branch = begin(13);
    named(column.name(), column.name() + "/" + column.type());
    style(4);
    ints(101, 32000, 0, baskets.size());
    longs(entries);
    features();
    ints(0, baskets.size() + 1, 0);
    longs(entries, 0, 0, 0);
    end(beginArray(0));
    int leaves = beginArray(1);
    leaf(column);
    end(leaves);
    end(beginArray(0));
    List<Written> slots = new ArrayList<>(baskets);
    slots.add(new Written(entries, 0, 0));
    out.put((byte) 1);
    slots.forEach(basket -> ints(basket.bytes()));
    out.put((byte) 1);
    slots.forEach(basket -> longs(basket.first()));
    out.put((byte) 1);
    slots.forEach(basket -> longs(basket.position()));
    string(out, "");
    end(branch);
    end(pointer);
  }

  private void leaf(Column column) {
    int pointer = beginPointer("TLeaf" + column.type());
    leafReferences.add(pointer + 2);
    int typed = begin(1);
    int leaf = begin(2);
    named(column.name(), column.name());
    ints(1, column.width(), 0);
    out.putShort((short) 0).putInt(0); // signed, and with no counter
    end(leaf);
    out.put(new byte[2 * column.width()]);
    end(typed);
    end(pointer);
  }

  private void named(String name, String title) {
    int named = begin(1);
    out.putShort((short) 1).putLong(0);
    string(out, name);
    string(out, title);
    end(named);
  }

  private void style(int bytes) {
    int style = begin(2);
    out.put(new byte[bytes]);
    end(style);
  }

  private void features() {
    int features = begin(0);
    out.putInt(0x1aa12f10).put((byte) 0); // the checksum of TIOFeatures
    end(features);
  }

  private int beginArray(int size) {
    int array = begin(3);
    out.putShort((short) 1).putLong(0).put((byte) 0).putInt(size).putInt(0);
    return array;
  }

  private int beginPointer(String className) {
    int start = out.position();
    out.putInt(0).putInt(-1).put((className + "\0").getBytes(UTF_8));
    return start;
  }

  private int begin(int version) {
    int start = out.position();
    out.putInt(0).putShort((short) version);
    return start;
  }

  private void end(int start) {
    out.putInt(start, 0x40000000 | (out.position() - start - 4));
  }

  private void ints(int... values) {
    Arrays.stream(values).forEach(out::putInt);
  }

  private void longs(long... values) {
    Arrays.stream(values).forEach(out::putLong);
  }

  private static void string(ByteBuffer to, String text) {
    to.put((byte) text.length()).put(text.getBytes(UTF_8));
  }
}
