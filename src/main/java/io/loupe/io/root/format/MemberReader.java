package io.loupe.io.root.format;

import static io.loupe.io.root.format.NumberType.BOOL;
import static io.loupe.io.root.format.NumberType.FLOAT32;
import static io.loupe.io.root.format.NumberType.FLOAT64;
import static io.loupe.io.root.format.NumberType.INT16;
import static io.loupe.io.root.format.NumberType.INT32;
import static io.loupe.io.root.format.NumberType.INT64;
import static io.loupe.io.root.format.NumberType.INT8;
import static io.loupe.io.root.format.NumberType.UINT16;
import static io.loupe.io.root.format.NumberType.UINT32;
import static io.loupe.io.root.format.NumberType.UINT64;
import static io.loupe.io.root.format.NumberType.UINT8;

import io.loupe.io.root.format.StreamerInfo.Member;
import io.loupe.io.text.Suggest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes one object as the streamer info lays it out. The objects within it stay bytes. */
final class MemberReader {
  // The types of members, from ROOT's TVirtualStreamerInfo::EReadWrite.
  private static final int FIXED_ARRAY = 20;
  static final int COUNTED_ARRAY = 40;
  static final int OBJECT = 61;
  static final int ANY = 62;
  static final int OWNED_OBJECT = 63;
  static final int OBJECT_POINTER = 64;
  static final int STRING = 65;
  private static final int NAMED = 67;
  private static final int OWNED_ANY = 68;
  private static final int ANY_POINTER = 69;
  private static final int CONTAINER = 300;
  private static final int CUSTOM = 500;

  /** Far more than the classes that any histogram or branch is built from. */
  private static final int MOST_BASES = 64;

  private static final Map<String, NumberType> ARRAYS =
      Map.of(
          "TArrayC", INT8,
          "TArrayS", INT16,
          "TArrayI", INT32,
          "TArrayL", INT64,
          "TArrayL64", INT64,
          "TArrayF", FLOAT32,
          "TArrayD", FLOAT64);

  private final Streamed object;
  private final StreamerInfo info;
  private final Cursor in;
  private final Map<String, Object> values = new HashMap<>();
  private int bases;

  private MemberReader(Streamed object, StreamerInfo info) {
    this.object = object;
    this.info = info;
    in = object.bytes();
  }

  static Map<String, Object> read(Streamed object, StreamerInfo info) {
    MemberReader reader = new MemberReader(object, info);
    reader.readClass(object.className());
    return reader.values;
  }

  private void readClass(String name) {
    in.origin().require(++bases <= MOST_BASES, "a class is its own base");
    NumberType array = ARRAYS.get(name);
    if (array != null) {
      values.put(Members.ARRAY, in.numbers(array, in.int32()));
    } else if (name.equals("TObject")) {
      values.put("fUniqueID", (double) ClassHeader.readTObject(in));
    } else if (name.startsWith("TAtt")) {
      skipCounted(); // how it is drawn
    } else {
      readDescribed(name);
    }
  }

  private void readDescribed(String name) {
    ClassHeader header = ClassHeader.read(in);
    List<Member> members =
        info.members(name, header.version())
            .orElseThrow(
                () ->
                    in.origin()
                        .refusal(
                            ("needs version %s of the class %s, which the file's streamer info"
                                    + " lacks; write the file anew with `hadd new.root old.root`")
                                .formatted(header.version(), Suggest.quote(name))));
    for (Member member : members) {
      if (!readMember(member)) {
        // What follows is out of reach, and will be missed by name if it is needed.
        in.skipTo(header.end());
        return;
      }
    }
    if (header.end() != ClassHeader.UNCOUNTED && header.end() != in.position()) {
      throw in.origin().damaged("a " + Suggest.quote(name) + " does not match its streamer info");
    }
  }

  /** Returns false, having read nothing, if the member is of a type whose size is not known. */
  private boolean readMember(Member member) {
    if (member.isBase()) {
      readClass(member.name());
      return true;
    }
    NumberType number = member.type() < OBJECT ? numberType(member.type() % FIXED_ARRAY) : null;
    if (number != null) {
      values.put(member.name(), numbers(member, number));
      return true;
    }
    switch (member.type()) {
      case STRING -> values.put(member.name(), in.string());
      case OBJECT, ANY, NAMED, OWNED_OBJECT, OWNED_ANY, CONTAINER, CUSTOM ->
          values.put(member.name(), embedded(member.typeName().replace("*", "")));
      case OBJECT_POINTER, ANY_POINTER ->
          object.pointer(in).ifPresent(target -> values.put(member.name(), target));
      default -> {
        return false;
      }
    }
    return true;
  }

  private Object numbers(Member member, NumberType type) {
    if (member.type() < FIXED_ARRAY) {
      return in.number(type);
    }
    if (member.type() < COUNTED_ARRAY) {
      return in.numbers(type, member.length());
    }
    if (!(values.get(member.counter()) instanceof Double count)) {
      throw in.origin().damaged("an array has no length");
    }
    boolean present = in.uint8() != 0;
    return in.numbers(type, present ? count.intValue() : 0);
  }

  private Object embedded(String className) {
    NumberType array = ARRAYS.get(className);
    if (array != null) {
      return in.numbers(array, in.int32());
    }
    Streamed inner = object.at(in.position(), className);
    skipCounted();
    return inner;
  }

  private void skipCounted() {
    in.skipTo(ClassHeader.read(in).end());
  }

  private static @Nullable NumberType numberType(int type) {
    return switch (type) {
      case 1 -> INT8;
      case 2 -> INT16;
      case 3, 6 -> INT32;
      case 4, 16 -> INT64;
      case 5 -> FLOAT32;
      case 8 -> FLOAT64;
      case 11 -> UINT8;
      case 12 -> UINT16;
      case 13 -> UINT32;
      case 14, 17 -> UINT64;
      case 18 -> BOOL;
      default -> null;
    };
  }
}
