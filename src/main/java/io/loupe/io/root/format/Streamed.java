package io.loupe.io.root.format;

import io.loupe.io.text.Suggest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An object that is still bytes: its class, and its place in a record. Nothing is decoded until it
 * is asked for, so what a histogram or a tree holds beside its numbers can do no harm.
 */
public final class Streamed {
  private static final int NEW_CLASS = -1;

  /** References count from this far before the key; lower ones mean null and the record itself. */
  private static final int REFERENCE_OFFSET = 2;

  private static final int MOST_ITEMS = 200_000;

  private final String className;
  private final Cursor record;
  private final int keyBytes;
  private final int start;

  private Streamed(String className, Cursor record, int keyBytes, int start) {
    this.className = className;
    this.record = record;
    this.keyBytes = keyBytes;
    this.start = start;
  }

  /** Returns the object that a record holds. */
  public static Streamed of(RecordFile file, Key key, Origin origin) {
    return new Streamed(key.className(), file.data(key, origin), key.keyBytes(), 0);
  }

  public String className() {
    return className;
  }

  public Origin origin() {
    return record.origin();
  }

  /** Returns a new cursor at the object's first byte. */
  public Cursor bytes() {
    return record.at(start);
  }

  /** Returns the object of this record that begins at a position. */
  Streamed at(int position, String itsClass) {
    return new Streamed(itsClass, record, keyBytes, position);
  }

  /** Reads a pointer of this record, and passes over the object if it stands behind it. */
  Optional<Streamed> pointer(Cursor in) {
    int word = in.int32();
    if (ClassHeader.isCount(word)) {
      Cursor behind = record.at(in.skip(word & ~ClassHeader.COUNT_BIT));
      // Some writers put a count before a reference too.
      word = behind.at(behind.position()).int32();
      if (word < 0) {
        return Optional.of(tagged(behind));
      }
    }
    origin().require(word >= 0, "an object has no size");
    if (word < REFERENCE_OFFSET) {
      return Optional.empty();
    }
    Cursor earlier = referredTo(word);
    origin().require(ClassHeader.isCount(earlier.int32()), "a reference leads to no object");
    return Optional.of(tagged(earlier));
  }

  private Streamed tagged(Cursor in) {
    int tag = in.int32();
    Cursor name = in;
    if (tag != NEW_CLASS) {
      name = referredTo(tag & Integer.MAX_VALUE);
      origin().require(tag < 0 && name.int32() == NEW_CLASS, "an object has no class");
    }
    String itsClass = name.terminatedString();
    return at(in.position(), itsClass);
  }

  private Cursor referredTo(int reference) {
    return record.at((long) reference - REFERENCE_OFFSET - keyBytes);
  }

  /** Returns what a TObjArray, a TList or a THashList holds, without its empty slots. */
  List<Streamed> items() {
    return List.copyOf(slots().values());
  }

  /** Returns the same by the numbers of their slots. */
  Map<Integer, Streamed> slots() {
    boolean array = className.equals("TObjArray");
    if (!array && !className.equals("TList") && !className.equals("THashList")) {
      throw origin().damaged("a " + Suggest.quote(className) + " stands in place of a list");
    }
    Cursor in = bytes();
    ClassHeader.read(in);
    ClassHeader.readTObject(in);
    in.string(); // its name
    int count = in.int32();
    origin().require(count >= 0, "a list has a negative length");
    in.spend(count);
    if (array) {
      in.skip(4); // the index of its first slot
    }
    Map<Integer, Streamed> items = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      int slot = i;
      pointer(in).ifPresent(item -> items.put(slot, item));
      origin().require(items.size() <= MOST_ITEMS, "a list is impossibly long");
      if (!array) {
        in.string(); // how the item is drawn
      }
    }
    return items;
  }
}
